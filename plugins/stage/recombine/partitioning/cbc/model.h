/* Solving one set-partitioning model. */
#ifndef AILS_CBC_MODEL_H
#define AILS_CBC_MODEL_H

#include <stdio.h>

/* Reads a model and writes the answer, as protocol.h lays down. The process must end afterwards:
 * nothing is freed, and a failure exits. */
void answer_model(FILE *input, FILE *output);

#endif
