\* Source Pyomo model name=unknown *\

max 
o:
+7 ONE_VAR_CONSTANT
+2 a
+3 b
+0.1 c
-1 d

s.t.

r_l_room_:
+1 a
+1 b
+1 c
+1 d
>= 1

r_u_room_:
+1 a
+1 b
+1 c
+1 d
<= 5.5

c_e_link_:
+1 a
-1 f
= 4

c_l_need_:
+1 a
+0.5 d
>= 1

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   0 <= a <= 3
   0 <= b <= 1
   -2 <= c <= 2.5
   0 <= d <= 4
   -inf <= f <= +inf
general
  a
  d
binary
  b
end
