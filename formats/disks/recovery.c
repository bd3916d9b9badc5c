#include "formats/disks/recovery.h"

const char *assurance_name(enum assurance assurance)
{
    static const char *const names[] = {"vouched", "vouched", "doubtful", "incomplete"};
    return names[assurance];
}

void recovery_lower(struct recovery *recovery, enum assurance assurance, struct span at,
                    const char *reason)
{
    if (assurance > recovery->assurance) {
        *recovery = (struct recovery){recovery->is_deleted, assurance, at, reason};
    } else if (assurance == recovery->assurance && span_end(at) > span_end(recovery->at)) {
        recovery->at.length = span_end(at) - recovery->at.offset;
    }
}

struct recovery recovery_of_part(struct recovery whole, struct span part)
{
    uint64_t start = max_u64(whole.at.offset, part.offset);
    uint64_t end = min_u64(span_end(whole.at), span_end(part));
    if (start < end) {
        whole.at = span_at(start - part.offset, end - start);
    } else if (whole.assurance > ASSURANCE_FLAWED) {
        whole = (struct recovery){whole.is_deleted, ASSURANCE_DOUBTFUL, WHOLE_FILE,
                                  "It lies in a file of which other parts are lost or in doubt."};
    }
    return whole;
}

void report_recovery(const struct recovery *recovery, struct findings *findings)
{
    static const enum rule rules[] = {[ASSURANCE_FLAWED] = RULE_FILE_SYSTEM_FAULT,
                                      [ASSURANCE_DOUBTFUL] = RULE_RECOVERY_DOUBTFUL,
                                      [ASSURANCE_INCOMPLETE] = RULE_RECOVERY_INCOMPLETE};
    if (recovery->assurance != ASSURANCE_VOUCHED) {
        findings_add(findings, FINDING(rules[recovery->assurance], recovery->at), "%s",
                     recovery->reason);
    }
}
