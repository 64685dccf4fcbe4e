------- OpenFAST INPUT FILE -------
A MHK turbine
0                CompServo  - controller
1                CompHydro  - platform
1                MHK        - 1 is fixed to the bed
1.225            AirDens
1025             WtrDens
1.1E-06          KinVisc
10               WtrDpth
"elasto.dat"     EDFile
"inflow.dat"     InflowFile
"main.dat"       AeroFile
"servo.dat"      ServoFile
