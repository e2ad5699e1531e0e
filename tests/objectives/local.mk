program += objectives/differential
program += objectives/fewer-routes
script += objectives/command.sh
