/* A report as JUnit XML, with a case for each problem. */
#ifndef COMPUTE_AUDIT_JUNIT_H
#define COMPUTE_AUDIT_JUNIT_H

#include "compute/audit/report.h"
#include "compute/base/sink.h"

void junit_write(struct sink *sink, const struct audit_report *report);

#endif
