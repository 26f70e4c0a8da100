/*
 * libFuzzer's mutator for XML.
 */
#ifndef EPP_FUZZ_MUTATOR_H
#define EPP_FUZZ_MUTATOR_H

#include "nodes/pg_list.h"

/* Lists of strings that can stand in for one another. They must outlive the fuzzing. */
extern List *mutator_word_groups;

#endif
