Route #1: 1 4
Route #2: 3 2 5
Types: 1 2
Cost: 312.37
