# A comment
Creator "a ] b"
graph [
  edge [ source 3 target 4 ]
  node [ id 1 graphics [ id 9 x -1.5e3 ] ]
  node [ id 2 graphics [ id 9 x -1.5e3 ] ]
  node [ id 3 graphics [ id 9 x -1.5e3 ] ]
  node [ id 4 graphics [ id 9 x -1.5e3 ] ]
  node [ id 5 graphics [ id 9 x -1.5e3 ] ]
  EDGE [ target 1 source 2 ]
  edge[source 2 target 3]
  edge [ source 3 target 1 ]
]
