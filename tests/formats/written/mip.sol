Feasible solution - objective 0.0
0 a 3.0 2.0
1 b 1.0 3.0
2 c 1.5 0.1
3 f -1.0 0.0
