/* The allocator of database words for the commands and the error lists of a plan. */
#ifndef MVIC_PLAN_ALLOCATE_H
#define MVIC_PLAN_ALLOCATE_H

#include "compiler/plan/planning.h"

/* A run or an error list that needs a place. */
struct allocation {
    struct run *run;         /* or NULL */
    struct error_list *list; /* or NULL */
    int words;
    int room;     /* the words that it gets when there are plenty */
    int last_end; /* beyond which the module cannot address it */
    int word;     /* where the last packing put it */
};

/* What goes into one transfer area. */
struct area_demand {
    LIST(struct allocation) allocations;
    int fixed_end; /* after the last word that the lock or a setting has put in the area; or 0 */
};

struct allocator {
    struct planning *planning;
    int size;
    uint16_t *used; /* for each word, its bits that a row or the lock already has */
    bool *spare;    /* for each word, whether an error list that has its place may grow into it */
    bool *retired;  /* for each word, whether a removed command had it; NULL to reuse those */
    bool *packed;   /* for each word, whether it is taken in this packing */
    struct area_demand demand[2]; /* to the processor, and from it */
};

struct packing {
    int end;                         /* after the last word used; it may pass the database */
    const struct allocation *beyond; /* the first that lies beyond its `last_end`, or NULL */
};

/* Notes what hand-written rows and the lock occupy, and reports where they meet. */
struct allocator *allocator_open(struct planning *planning);

/*
 * Puts each allocation of an area into the first free words from `start`. A `tight` packing leaves
 * error lists no room to grow, and puts first what must lie low.
 */
struct packing allocate_area(struct allocator *allocator, bool writes, int start, bool tight);

/* Makes the last packing of each area final. */
void allocator_commit(const struct allocator *allocator);

#endif
