/* Two numbers for each edge, zero at first. It takes memory only for the edges that are entered. */
#ifndef AILS_PLUGINS_EDGE_TABLE_H
#define AILS_PLUGINS_EDGE_TABLE_H

#include <ails/plugin.h>
#include <stdlib.h>

typedef struct edge_record {
    uint64_t key; /* 0 in a free place */
    double mark, count;
} edge_record;

/* Zero is the empty table. Free `records` at the end. */
typedef struct edge_table {
    edge_record *records;
    size_t used, room;
} edge_table;

static inline uint64_t edge_key(ails_edge edge)
{
    return ((uint64_t)edge.low << 32) + (uint64_t)edge.high + 1;
}

static inline edge_record *place_for(const edge_table *table, uint64_t key)
{
    size_t at = (size_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> 32) & (table->room - 1);
    while (table->records[at].key != 0 && table->records[at].key != key)
        at = (at + 1) & (table->room - 1);
    return &table->records[at];
}

static inline edge_record read_edge(const edge_table *table, ails_edge edge)
{
    return table->room ? *place_for(table, edge_key(edge)) : (edge_record){0};
}

/* The record lasts until the next call. NULL, with the run failed, if memory runs out. */
static inline edge_record *enter_edge(edge_table *table, ails_run *run, ails_edge edge)
{
    if (2 * table->used >= table->room) {
        size_t room = table->room ? 2 * table->room : 1024;
        edge_table grown = {calloc(room, sizeof(edge_record)), table->used, room};
        if (!grown.records) {
            ails_fail(run, "out of memory");
            return NULL;
        }
        for (size_t i = 0; i < table->room; i++)
            if (table->records[i].key)
                *place_for(&grown, table->records[i].key) = table->records[i];
        free(table->records);
        *table = grown;
    }
    edge_record *record = place_for(table, edge_key(edge));
    table->used += record->key == 0;
    record->key = edge_key(edge);
    return record;
}

#endif
