Route #1: 1 4
Route #2:
Route #3: 3 2 5
Cost 312
