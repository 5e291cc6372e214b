\Problem name: 

Minimize
OBJROW: -2 a -3 b -0.10000 c + d
Subject To
room:  a + b + c + d <= 5.50000
link:  a - f = 4
need:  a + 0.50000 d >= 1
Bounds
 0 <= a <= 3
 0 <= b <= 1
 -2 <= c <= 2.50000
 0 <= d <= 4
 f Free
Integers
a b d 
End
