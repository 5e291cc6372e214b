name,solution
a,3
b,1
c,1.5
d,0
f,-1
