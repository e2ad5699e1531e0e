Route #1: 1 2 3 4
Types: 1
Cost: 100.00
