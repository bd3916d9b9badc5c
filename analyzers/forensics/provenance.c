#include "analyzers/forensics/provenance.h"

struct provenance guess_provenance(const struct module *module)
{
    const struct format_forensics *forensics = module->format->forensics;
    struct provenance provenance = {.pronom = forensics->pronom,
                                    .evidence = {forensics->known_by != NULL
                                                     ? forensics->known_by
                                                     : "The signature belongs to this program."},
                                    .evidence_count = 1};
    if (forensics->guess_writer != NULL) {
        forensics->guess_writer(module, &provenance);
    } else {
        add_writer(&provenance, module->dialect->name);
        add_writer(&provenance, CONVERTER_NAME);
    }
    FOR_EACH_BIT (clue, module->clues) {
        provenance.evidence[provenance.evidence_count++] = forensics->describe_clue((unsigned)clue);
    }
    return provenance;
}
