Route #1: 1 11 4
Route #2: 7 5 6 3 2 10 8 12 9
Types: 1 3
Cost: 507.88
