name: My rotor
assembly: {number_of_blades: 2, hub_height: -5, marine_hydro: true}
components:
  blade:
    outer_shape_bem:
      airfoil_position: {grid: &ends [0, 1], labels: [foil, foil]}
      chord: {grid: [0, 0.5, 1], values: [0.12, 0.1, 0.05]}
      twist: {grid: *ends, values: [0.4, 0]}
      pitch_axis: {grid: *ends, values: [0.4, 0.3]}
      reference_axis:
        x: {grid: *ends, values: [0, -0.05]}
        y: {grid: *ends, values: [0, 0]}
        z: {grid: *ends, values: [0, 0.9]}
  hub: {diameter: 0.2, cone_angle: 0.05}
  tower: {}
control: {torque: {control_type: !!null '', tsr: 5, VS_maxspd: 10}}
environment: {water_density: 1000, water_dyn_viscosity: 1.0e-3}
airfoils:
  - name: foil
    coordinates:
      x: [1, 0.75, 0.5, 0.25, 0.05, 0, 0.05, 0.25, 0.5, 0.75, 1]
      y: [0, 0.045, 0.08, 0.085, 0.04, 0, -0.025, -0.04, -0.035, -0.015, 0]
    polars:
      - re: 5.0e+5
        c_l: {grid: [-0.2, 0, 0.2], values: [-0.7, 0.4, 1.4]}
        c_d: {grid: [-0.2, 0.1, 0.2], values: [0.04, 0.01, 0.03]}
