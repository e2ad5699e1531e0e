/* A configuration as a tree: what runs inside what. */
#ifndef AILS_CLI_TREE_H
#define AILS_CLI_TREE_H

#include <ails/config.h>
#include <stdio.h>

/* Takes a configuration and its listing of uses. False if memory runs out. */
bool print_tree(FILE *stream, const ails_config *config, const ails_listing *used);

#endif
