# One line for each file. They are part of libails, which core/Makefile.am builds.
library += ../toolkit/effective.c
library += ../toolkit/effects.c ../toolkit/effects.h
library += ../toolkit/encoding.c
library += ../toolkit/escape.c
library += ../toolkit/evaluate.c ../toolkit/evaluate.h
library += ../toolkit/formats.c
library += ../toolkit/listing.c
library += ../toolkit/output.c
library += ../toolkit/parse-ini.c ../toolkit/parse-ini.h
library += ../toolkit/pool.c
library += ../toolkit/sequence.c
library += ../toolkit/solve.c
library += ../toolkit/sources.c
library += ../toolkit/table.c
library += ../toolkit/units.c
