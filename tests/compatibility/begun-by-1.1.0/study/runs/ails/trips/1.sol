Route #1: 1 0 2
Types: 1
Cost: 69.00
