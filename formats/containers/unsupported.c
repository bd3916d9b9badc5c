/* Packers that no library of ours undoes. They are named, so that nothing in them passes unseen. */
#include "formats/containers/list.h"

#define TEXT(text) (text), sizeof(text) - 1

static const struct {
    const char *text;
    size_t length;
    const char *name;
} signatures[] = {
    {TEXT("ICE!"), "Pack-Ice (ICE!)"},
    {TEXT("Ice!"), "Pack-Ice (ICE!)"},
    {TEXT("PX20"), "encrypted PowerPacker"},
    {TEXT("LZX\0"), "LZX"},
};

static const char *name_packer(struct bytes head)
{
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (bytes_match(head, 0, signatures[i].text, signatures[i].length)) {
            return signatures[i].name;
        }
    }
    return NULL;
}

static enum sign probe(struct bytes head)
{
    return sign_if(name_packer(head) != NULL);
}

static void refuse(struct container *container)
{
    failure_set(
        &container->failure, FAILURE_UNSUPPORTED,
        "it is packed with %s, which modscope's libraries cannot undo; unpack it with another tool",
        name_packer(stream_peek(container->content->stream, 0)));
}

const struct container_format unsupported_container = {"packed", 0, probe, refuse};
