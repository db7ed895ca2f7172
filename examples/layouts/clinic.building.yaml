# Two floors and a lift. The upper drawing has twice the resolution of the lower one.
name: clinic
coordinate_system: reference_image
reference_level_name: ground
levels:
  ground:
    elevation: 0
    vertices:
      - [0, 0, 0, pharmacy, {pickup_dispenser: [1, hatch]}]
      - [100, 0, 0, ""]
      - [200, 0, 0, "", {lift_cabin: [1, lift]}]
      - [100, 60, 0, dock1, {is_charger: [4, true], spawn_robot_name: [1, porter1], spawn_robot_type: [1, Porter]}]
      - [100, -60, 0, dock2, {is_parking_spot: [4, true], spawn_robot_name: [1, porter2], spawn_robot_type: [1, Porter]}]
      - [50, -20, 0, ""]
      - [50, 20, 0, ""]
    lanes:
      - [0, 1, {bidirectional: [4, true], graph_idx: [2, 0], speed_limit: [3, 0.5]}]
      - [1, 2, {bidirectional: [4, true], graph_idx: [2, 0], speed_limit: [3, 0]}]
      - [1, 3, {bidirectional: [4, true], graph_idx: [2, 0]}]
      - [1, 4, {bidirectional: [4, true], graph_idx: [2, 0]}]
    doors:
      - [5, 6, {name: [1, pharmacy_door], type: [1, hinged]}]
    measurements:
      - [0, 1, {distance: [3, 5]}]
    fiducials:
      - [0, 0, corner]
      - [200, 0, shaft]
  upper:
    elevation: 4
    vertices:
      - [410, 30, 0, ""]
      - [210, 30, 0, ""]
      - [10, 30, 0, ward_a, {mutex: [1, corridor]}]
      - [210, 150, 0, ward_b]
    lanes:
      - [0, 1, {bidirectional: [4, true], graph_idx: [2, 0]}]
      - [1, 2, {bidirectional: [4, true], graph_idx: [2, 0], mutex: [1, corridor]}]
      - [1, 3, {bidirectional: [4, true], graph_idx: [2, 0]}]
    fiducials:
      - [10, 30, corner]
      - [410, 30, shaft]
lifts:
  lift:
    x: 200
    y: 0
    yaw: 0
    width: 2
    depth: 2
    reference_floor_name: ground
    level_doors: {ground: [front], upper: [front]}
