// The names go by the faces' numbers, so stop if this gmsh counts the faces in another order.
faces[] = Surface{:};
misplaced = (9 * #faces[] != #probes[]);
If (!misplaced)
  slack = 1e-5 * tip_radius + 1e-6;
  For i In {0 : #probes[] - 1}
    box[] = BoundingBox Surface{Floor(i / 9) + 1};
    misplaced += (probes[i] < box[i % 3] - slack || probes[i] > box[i % 3 + 3] + slack);
  EndFor
EndIf
If (misplaced)
  Delete Physicals;
  Error("The faces are not where this script expects them. Write the kit again, or use gmsh 4.");
  Abort;
EndIf

// The cell is the least of these fields. Each grows with the distance from its wall.
blade[] = {pressure_side[], suction_side[], tip[]};
edges[] = Abs(Boundary{Surface{blade[]};});
Field[1] = Distance; Field[1].CurvesList = {edges[]}; Field[1].Sampling = 2 * tip_radius / edge_cell;
Field[2] = Distance; Field[2].SurfacesList = {blade[]}; Field[2].Sampling = tip_radius / blade_cell;
Field[3] = Distance; Field[3].SurfacesList = {hub[]}; Field[3].Sampling = 40;
Field[4] = Distance; Field[4].SurfacesList = {duct[]}; Field[4].Sampling = 200;
cells[] = {edge_cell, blade_cell, hub_cell, duct_cell};
fields[] = {};
For i In {1 : (#duct[] ? 4 : 3)}
  Field[10 + i] = Threshold; Field[10 + i].InField = i;
  Field[10 + i].DistMin = cells[i - 1] / 2; Field[10 + i].SizeMin = cells[i - 1];
  Field[10 + i].DistMax = far_cell / growth; Field[10 + i].SizeMax = far_cell;
  fields[] += 10 + i;
EndFor
Field[20] = MathEval;
Field[20].F = Sprintf("%.9f + %.9f * Sqrt((Sqrt(x^2 + y^2) - %.9f)^2 + z^2)", gap_cell, growth / 2, tip_radius);
Field[21] = MathEval;
Field[21].F = Sprintf("%.9f + %.9f * Max(0, Sqrt(x^2 + y^2) - %.9f, (%.9f) - z, z - (%.9f))",
  wake_cell, growth, wake_radius, wake_start, wake_end);
Field[30] = Min; Field[30].FieldsList = {fields[], 20, 21};
Background Field = 30;

Mesh.MeshSizeMax = far_cell;
Mesh.MeshSizeMin = edge_cell / 2;
Mesh.MeshSizeFromCurvature = 8;
Mesh.MeshSizeFromPoints = 0;
Mesh.MeshSizeExtendFromBoundary = 0;
// OpenFOAM's gmshToFoam reads this version. For SU2, run gmsh with -format su2.
Mesh.MshFileVersion = 2.2;
