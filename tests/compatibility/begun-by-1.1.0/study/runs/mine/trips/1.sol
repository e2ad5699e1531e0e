Route #1: 1 0 2 3
Types: 1
Cost: 120.00
