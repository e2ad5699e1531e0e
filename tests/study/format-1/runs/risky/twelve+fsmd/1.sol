Route #1: 9 7 5 6 3 12 8 10 2 4 11 1
Types: 3
Cost: 521.16
