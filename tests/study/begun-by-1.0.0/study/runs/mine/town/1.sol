Route #1: 9 8 10 2 4 11
Route #2: 7 5 6 3 12
Route #3: 1
Types: 1 2 1
Cost: 492.73
