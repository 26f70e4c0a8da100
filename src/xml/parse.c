/*
 * Parsing a document within the limits.
 */
#include "postgres.h"

#include "xml/internal.h"

/* What XML_ANY_SIZE allows. */
#define MAX_RESPONSE_BYTES (256 * 1024 * 1024)

/* The parser is kept for speed, and replaced before its dictionary of names grows large. */
#define MAX_DICTIONARY_BYTES (64 * 1024)

/* How much input libxml2 wants in hand. */
#define LOOKAHEAD 250

#define PARSER_OPTIONS                                                                             \
	(XML_PARSE_NONET | XML_PARSE_NOCDATA | XML_PARSE_IGNORE_ENC | XML_PARSE_BIG_LINES)

static Bytes
skip_past(Bytes rest, const char *closing)
{
	const char *found = memmem(rest.data, rest.length, closing, strlen(closing));

	return bytes_skip(rest, found != NULL ? found - rest.data + strlen(closing) : rest.length);
}

/* Moves past a start tag, and returns the number of its attributes. */
static int
skip_start_tag(Bytes *rest, int *depth)
{
	const char *end = rest->data + rest->length;
	const char *at = rest->data + 1;
	int attributes = 0;

	for (; at < end && *at != '>' && *at != '<'; at++)
	{
		if (*at != '"' && *at != '\'')
			continue;

		const char *closing = memchr(at + 1, *at, end - at - 1);
		at = closing != NULL ? closing : end - 1;
		attributes++;
	}
	if (at[-1] != '/')
		(*depth)++;
	*rest = bytes_skip(*rest, at - rest->data);
	return attributes;
}

/*
 * Finds what libxml2 must never be given: a DOCTYPE, and nesting or attributes in numbers on which
 * its time grows quadratically. Leaves `rest` where the fault is.
 */
static const char *
find_excess(Bytes *rest)
{
	const char *tag;
	int depth = 0;

	while ((tag = memchr(rest->data, '<', rest->length)) != NULL)
	{
		*rest = bytes_skip(*rest, tag - rest->data);
		if (bytes_start_with(*rest, "</"))
		{
			depth = Max(depth - 1, 0);
			*rest = bytes_skip(*rest, 2);
		}
		else if (bytes_start_with(*rest, "<?"))
			*rest = skip_past(*rest, "?>");
		else if (bytes_start_with(*rest, "<!--"))
			*rest = skip_past(bytes_skip(*rest, 4), "-->");
		else if (bytes_start_with(*rest, "<![CDATA["))
			*rest = skip_past(*rest, "]]>");
		else if (bytes_start_with(*rest, "<!DOCTYPE"))
			return "A DOCTYPE is not allowed.";
		else if (depth == XML_MAX_DEPTH)
			return psprintf("Elements are nested more than %d levels deep.", XML_MAX_DEPTH);
		else if (skip_start_tag(rest, &depth) > XML_MAX_ATTRIBUTES)
			return psprintf("An element has more than %d attributes.", XML_MAX_ATTRIBUTES);
	}
	return NULL;
}

static bool
has_safe_shape(Document *document)
{
	Bytes rest = document->text;
	const char *excess = find_excess(&rest);
	int line = 1;

	if (excess == NULL)
		return true;

	for (const char *at = document->text.data; at < rest.data; at++)
		line += *at == '\n';
	add_fault(document, line, excess);
	return false;
}

static xmlParserCtxtPtr
kept_parser(void)
{
	static xmlParserCtxtPtr parser;

	if (parser != NULL && xmlDictGetUsage(parser->dict) > MAX_DICTIONARY_BYTES)
	{
		xmlFreeParserCtxt(parser);
		parser = NULL;
	}
	if (parser == NULL)
		parser = require_memory(xmlNewParserCtxt());
	return parser;
}

typedef struct Feed
{
	Bytes rest;
	const Capture *capture;
	bool padded;
} Feed;

/*
 * The input ends at the first fault. libxml2 would go on, reading the rest in ways that
 * find_excess() cannot foresee, and can take minutes over a megabyte of faults.
 *
 * Within LOOKAHEAD bytes of the end it asks for more at every token, which costs a short frame
 * a quarter of its parsing. Spaces after the document keep the end that far away.
 */
static int
feed_parser(void *context, char *buffer, int room)
{
	Feed *feed = context;

	if (feed->capture->count > 0)
		return 0;
	if (feed->rest.length == 0 && !feed->padded && room >= LOOKAHEAD)
	{
		memset(buffer, ' ', LOOKAHEAD);
		feed->padded = true;
		return LOOKAHEAD;
	}

	size_t length = Min(feed->rest.length, (size_t) room);

	memcpy(buffer, feed->rest.data, length);
	feed->rest = bytes_skip(feed->rest, length);
	return (int) length;
}

static void
build_tree(Document *document)
{
	xmlDocPtr *tree = owned_document();
	xmlParserCtxtPtr parser = kept_parser();
	Capture capture;
	Feed feed = {document->text, &capture};

	capture_begin(&capture);
	capture.parser = parser;
	*tree = xmlCtxtReadIO(parser, feed_parser, NULL, &feed, NULL, NULL, PARSER_OPTIONS);
	xmlCtxtReset(parser); /* frees its copy of the text */
	document->faults = capture_end(&capture);

	if (document->faults != NIL)
		return;
	if (*tree == NULL || (*tree)->intSubset != NULL)
		add_fault(document, 1, "The document is empty, or is not XML.");
	else
		document->root = xmlDocGetRootElement(*tree);
}

Document *
xml_parse(Bytes source, int options)
{
	Document *document = palloc0(sizeof(Document));
	int limit = (options & XML_ANY_SIZE) != 0 ? MAX_RESPONSE_BYTES : XML_MAX_BYTES;

	document->options = options;
	if (source.length > (size_t) limit)
		add_fault(document, 1, psprintf("The document is longer than %d bytes.", limit));
	else if (decode_source(document, source) && has_safe_shape(document))
		build_tree(document);
	return document;
}

const Element *
xml_parse_fragment(const char *xml)
{
	const char *whole = psprintf("<fragment>%s</fragment>", xml);
	const Document *document = xml_parse((Bytes){whole, strlen(whole)}, XML_ANY_SIZE);

	if (document->root == NULL)
		elog(ERROR, "written XML is not well-formed: %s", xml_fault_text(document));
	return document->root;
}

void
xml_add_fault(Document *document, const Element *element, const char *message)
{
	add_fault(document, (int) xmlGetLineNo(element), message);
}

char *
xml_fault_text(const Document *document)
{
	const Fault *fault = linitial(document->faults);

	return psprintf("line %d: %s", fault->line, fault->message);
}
