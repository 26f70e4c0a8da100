/*
 * Mutates XML as a tree, since a change of random bytes seldom gets past the parser and the
 * schemas. Any other input, and some of the XML, is left to libFuzzer's own mutator.
 */
#include "postgres.h"

#include <libxml/parser.h>
#include <libxml/xpath.h>

#include "common/pg_prng.h"

#include "mutator.h"

#define MAX_VALUE 10000

extern size_t LLVMFuzzerMutate(uint8 *data, size_t size, size_t room);
extern PGDLLEXPORT size_t LLVMFuzzerCustomMutator(uint8 *data, size_t size, size_t room,
												  unsigned int seed);
extern PGDLLEXPORT size_t LLVMFuzzerCustomCrossOver(const uint8 *data, size_t size,
													const uint8 *other, size_t other_size,
													uint8 *out, size_t room, unsigned int seed);

List *mutator_word_groups;

static pg_prng_state dice;

static int
roll(int sides)
{
	return (int) pg_prng_uint64_range(&dice, 0, sides - 1);
}

static void *
any_of(const List *list)
{
	return list_nth(list, roll(list_length(list)));
}

/* NULL unless it is well-formed and has no DOCTYPE. */
static xmlDocPtr
read_tree(const uint8 *data, size_t size)
{
	if (size == 0 || data[0] != '<' || memmem(data, size, "<!DOCTYPE", 9) != NULL)
		return NULL;
	return xmlReadMemory((const char *) data, (int) size, NULL, "UTF-8",
						 XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
							 XML_PARSE_IGNORE_ENC);
}

/* Frees the tree. Returns 0, which makes libFuzzer try again, if there is no room for it. */
static size_t
write_tree(xmlDocPtr tree, uint8 *out, size_t room)
{
	xmlChar *written;
	int length;

	xmlDocDumpMemoryEnc(tree, &written, &length, "UTF-8");
	if ((size_t) length > room)
		length = 0;
	if (length > 0)
		memcpy(out, written, length);
	xmlFree(written);
	xmlFreeDoc(tree);
	return length;
}

/* One of the nodes that a path finds, or NULL. */
static xmlNodePtr
any_node(xmlDocPtr tree, const char *path)
{
	xmlXPathContextPtr context = xmlXPathNewContext(tree);
	xmlXPathObjectPtr found = xmlXPathEval(BAD_CAST path, context);
	int count = found != NULL ? xmlXPathNodeSetGetLength(found->nodesetval) : 0;
	xmlNodePtr node = count > 0 ? found->nodesetval->nodeTab[roll(count)] : NULL;

	xmlXPathFreeObject(found);
	xmlXPathFreeContext(context);
	return node;
}

/* A word from a group that has the value, or else from any group. */
static const char *
related_word(const char *value)
{
	const List *chosen = any_of(mutator_word_groups);
	int matches = 0;
	ListCell *group;
	ListCell *word;

	foreach(group, mutator_word_groups)
	{
		foreach(word, (List *) lfirst(group))
		{
			if (strcmp(lfirst(word), value) == 0 && roll(++matches) == 0)
				chosen = lfirst(group);
		}
	}
	return any_of(chosen);
}

static void
change_value(xmlNodePtr node)
{
	char value[MAX_VALUE + 1];
	xmlChar *content = xmlNodeGetContent(node);
	int way = roll(8);

	strlcpy(value, content != NULL ? (const char *) content : "", sizeof(value));
	xmlFree(content);
	if (way < 4)
		strlcpy(value, related_word(value), sizeof(value));
	else if (way < 6) /* the first group holds the awkward values */
		strlcpy(value, any_of(linitial(mutator_word_groups)), sizeof(value));
	else
		value[LLVMFuzzerMutate((uint8 *) value, strlen(value), MAX_VALUE)] = '\0';

	/* libxml2 cannot write what is not UTF-8. */
	if (!xmlCheckUTF8(BAD_CAST value))
		return;
	xmlNodeSetContent(node, NULL);
	xmlAddChild(node, xmlNewDocText(node->doc, BAD_CAST value));
}

static void
remove_node(xmlNodePtr node)
{
	xmlUnlinkNode(node);
	xmlFreeNode(node);
}

static void
repeat_element(xmlNodePtr element)
{
	for (int copies = roll(8) > 0 ? 1 : roll(20); copies > 0; copies--)
		xmlAddNextSibling(element, xmlDocCopyNode(element, element->doc, 1));
}

size_t
LLVMFuzzerCustomMutator(uint8 *data, size_t size, size_t room, unsigned int seed)
{
	pg_prng_seed(&dice, seed);

	xmlDocPtr tree = roll(10) > 0 ? read_tree(data, size) : NULL;
	if (tree == NULL)
		return LLVMFuzzerMutate(data, size, room);

	int way = roll(8);
	xmlNodePtr node;

	if (way == 0 && (node = any_node(tree, "/*//* | //@*")) != NULL)
		remove_node(node);
	else if (way == 1 && (node = any_node(tree, "/*//*")) != NULL)
		repeat_element(node);
	else if ((node = any_node(tree, "//*[not(*)] | //@*")) != NULL)
		change_value(node);
	return write_tree(tree, data, room);
}

/* An element of the tree that has the model's name, or NULL. */
static xmlNodePtr
namesake(xmlDocPtr tree, const xmlNode *model)
{
	char path[200];

	if (strchr((const char *) model->name, '\'') != NULL || xmlStrlen(model->name) > 100)
		return NULL;
	snprintf(path, sizeof(path), "//*[local-name() = '%s']", (const char *) model->name);
	return any_node(tree, path);
}

/* Puts an element of another tree in place of its namesake, or under a parent like its own. */
static bool
graft(xmlDocPtr tree, xmlNodePtr scion)
{
	bool replaces = roll(2) == 0;
	xmlNodePtr place = namesake(tree, replaces ? scion : scion->parent);

	if (place == NULL)
		return false;

	xmlNodePtr copy = xmlDocCopyNode(scion, tree, 1);
	xmlNodePtr next = xmlFirstElementChild(place);

	if (replaces)
	{
		xmlFreeNode(xmlReplaceNode(place, copy));
		return true;
	}
	for (int skipped = roll((int) xmlChildElementCount(place) + 1); skipped > 0; skipped--)
		next = xmlNextElementSibling(next);
	return (next != NULL ? xmlAddPrevSibling(next, copy) : xmlAddChild(place, copy)) != NULL;
}

size_t
LLVMFuzzerCustomCrossOver(const uint8 *data, size_t size, const uint8 *other, size_t other_size,
						  uint8 *out, size_t room, unsigned int seed)
{
	pg_prng_seed(&dice, seed);

	xmlDocPtr tree = read_tree(data, size);
	xmlDocPtr donor = tree != NULL ? read_tree(other, other_size) : NULL;
	xmlNodePtr scion = donor != NULL ? any_node(donor, "/*//*") : NULL;
	bool grafted = scion != NULL && graft(tree, scion);

	xmlFreeDoc(donor);
	if (grafted)
		return write_tree(tree, out, room);
	xmlFreeDoc(tree);
	return 0;
}
