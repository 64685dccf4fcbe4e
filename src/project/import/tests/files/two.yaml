windIO_version: '2.0'
assembly: {number_of_blades: 3, rotor_diameter: 2}
components:
  blade:
    reference_axis:
      z: {grid: &ends [0, 1], values: [0, 0.9]}
    outer_shape:
      chord: {grid: *ends, values: [0.1, 0.05]}
      twist: {grid: *ends, values: [20, 0]}
      section_offset_y: {grid: *ends, values: [0.05, 0.015]}
      rthick: {grid: [0, 0.3, 1], values: [1, 0.12, 0.12]}
      airfoils:
        - {name: round, spanwise_position: 0}
        - {name: foil, configuration: [clean, rough], weight: [0.75, 0.25]}
control: {optimal_tsr: 6, rated_rotor_speed: 600, fine_pitch: -1}
airfoils:
  - name: round
    rthick: 1
    polars:
      - re_sets:
          - re: 1e5
            cl: {grid: [-180, 180], values: [0, 0]}
            cd: {grid: [-180, 180], values: [0.5, 0.5]}
  - name: foil
    rthick: 0.12
    coordinates:
      x: [1, 0.75, 0.5, 0.25, 0.05, 0, 0.05, 0.25, 0.5, 0.75, 1]
      y: [0, 0.045, 0.08, 0.085, 0.04, 0, -0.025, -0.04, -0.035, -0.015, 0]
    polars:
      - configuration: clean
        re_sets:
          - re: 5e5
            cl: {grid: &angles [-10, 0, 12], values: [-0.7, 0.4, 1.6]}
            cd: {grid: *angles, values: [0.02, 0.01, 0.02]}
      - configuration: rough
        re_sets:
          - re: 5e5
            cl: {grid: *angles, values: [-0.7, 0.4, 1.2]}
            cd: {grid: *angles, values: [0.02, 0.01, 0.06]}
