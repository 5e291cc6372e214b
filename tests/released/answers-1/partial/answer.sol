=obj= 0
x0 0
x1 1
x2 0
x3 1
x4 0.5
