\* plan *\
Maximize
OBJ: 2 a + 3 b + 0.1 c - d
Subject To
link: a - f = 4
need: a + 0.5 d >= 1
room: a + b + c + d <= 5.5
Bounds
 0 <= a <= 3
 -2 <= c <= 2.5
 0 <= d <= 4
 f free
Generals
a
d
Binaries
b
End
