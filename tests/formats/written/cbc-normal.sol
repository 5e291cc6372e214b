Optimal - objective value 9.15000000
      0 a                      3                     1.9
      1 b                      1                     2.9
      2 c                    1.5                       0
      3 d                      0                    -1.1
      4 f                     -1                       0
