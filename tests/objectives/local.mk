program += objectives/differential
script += objectives/command.sh
