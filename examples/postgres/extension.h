// How the SQL functions reach the operations. See operations.h for why these files are C.
#pragma once

#include <postgres.h>

#include <access/htup.h>
#include <access/tupdesc.h>
#include <fmgr.h>

#include "examples/postgres/operations.h"

/// Runs an operation on `count` bytea values, or raises its error.
bytea* run(enum PkeetOperation operation, const Datum* arguments, size_t count);

#define RUN(operation, ...) run(operation, (Datum[]){__VA_ARGS__}, lengthof(((Datum[]){__VA_ARGS__})))

/// The SQL function's argument. Raises an error with this name if it is NULL.
Datum required(FunctionCallInfo fcinfo, int position, const char* name);

/// The bytes of a value that is not toasted.
struct PkeetBytes bytes_of(const bytea* value);

/// A row's cell of a type like bytea, or 0 for NULL.
Datum cell_of(HeapTuple row, TupleDesc columns, int column);
