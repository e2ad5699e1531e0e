Route #1: 3 15 8 1
Route #2: 11 7 5 13 4 6
Route #3: 2 14 10 12 9
Types: 1 1 1
Cost: 473.81
