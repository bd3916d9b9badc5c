#include "fuzz/documents.h"

#include "fuzz/harness.h"

#include <jansson.h>
#include <libxml/parser.h>

static void require_json(const char *text, size_t size)
{
    json_t *root = json_loadb(text, size, JSON_REJECT_DUPLICATES, NULL);
    REQUIRE(json_is_integer(json_object_get(root, "schema")));
    json_decref(root);
}

static void require_page(const char *text)
{
    const char *data = strchr(strstr(text, "<script type=\"application/json\""), '>') + 1;
    const char *end = strchr(data, '<');
    REQUIRE(strncmp(end, "</script>", strlen("</script>")) == 0);
    require_json(data, (size_t)(end - data));
}

void require_well_formed(enum report_format format, struct buffer *text)
{
    const char *string = buffer_string(text);
    REQUIRE(!text->failed && strlen(string) == text->size);
    if (format == REPORT_XML) {
        xmlDocPtr document =
            xmlReadMemory(string, (int)text->size, NULL, NULL, XML_PARSE_NONET | XML_PARSE_HUGE);
        REQUIRE(document != NULL);
        xmlFreeDoc(document);
    } else if (format == REPORT_JSON) {
        require_json(string, text->size);
    } else if (format == REPORT_HTML) {
        require_page(string);
    } else {
        for (char *rest = text->data; rest != NULL;) {
            REQUIRE(text_is_clean(strsep(&rest, "\n")));
        }
    }
    buffer_free(text);
}
