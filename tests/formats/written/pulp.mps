*SENSE:Maximize
NAME          plan
ROWS
 N  OBJ
 L  room
 E  link
 G  need
COLUMNS
    MARK      'MARKER'                 'INTORG'
    a         room       1.000000000000e+00
    a         link       1.000000000000e+00
    a         need       1.000000000000e+00
    a         OBJ        2.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    b         room       1.000000000000e+00
    b         OBJ        3.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    c         room       1.000000000000e+00
    c         OBJ        1.000000000000e-01
    MARK      'MARKER'                 'INTORG'
    d         room       1.000000000000e+00
    d         need       5.000000000000e-01
    d         OBJ       -1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    f         link      -1.000000000000e+00
RHS
    RHS       room       5.500000000000e+00
    RHS       link       4.000000000000e+00
    RHS       need       1.000000000000e+00
BOUNDS
 UP BND       a          3.000000000000e+00
 BV BND       b       
 LO BND       c         -2.000000000000e+00
 UP BND       c          2.500000000000e+00
 UP BND       d          4.000000000000e+00
 FR BND       f       
ENDATA
