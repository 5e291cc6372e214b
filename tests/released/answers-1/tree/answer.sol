=obj= 3.5
x0 1
x1 1
x2 0
