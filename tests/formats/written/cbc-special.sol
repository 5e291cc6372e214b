Optimal - objective value 9.15000000
	int intIndicesV[]={
0 ,1 };
	double intSolnV[]={
3. ,1. };
