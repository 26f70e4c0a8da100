#include "postgres.h"

#include <libxml/parser.h>
#include <openssl/err.h>

/* xmlsec.h must precede the library's other headers. */
#include <xmlsec/xmlsec.h>

#include <xmlsec/errors.h>
#include <xmlsec/openssl/crypto.h>
#include <xmlsec/openssl/evp.h>
#include <xmlsec/xmldsig.h>

#include "xml/internal.h"
#include "xml/signature.h"

#define SIGNATURE_URI "http://www.w3.org/2000/09/xmldsig#"
#define ENVELOPED_URI SIGNATURE_URI "enveloped-signature"

/*
 * xmlsec digests every reference before it looks at the signature's value, and canonicalising an
 * element takes time for each pair of namespaces in scope. These bound what a forgery can cost.
 */
#define MAX_ELEMENTS 200
#define MAX_REFERENCES 4
#define MAX_TRANSFORMS 2
#define MAX_NAMESPACES_IN_SCOPE 32
#define MAX_PREFIX_LIST 128

typedef enum Use
{
	USE_CANONICALIZATION = 1 << 0,
	USE_SIGNATURE = 1 << 1,
	USE_TRANSFORM = 1 << 2,
	USE_DIGEST = 1 << 3
} Use;

/* RFC 7848, sections 2.3 and 5 */
static const struct
{
	xmlSecTransformId (*get)(void);
	int uses;
} algorithms[] = {
	{xmlSecTransformExclC14NGetKlass, USE_CANONICALIZATION | USE_TRANSFORM},
	{xmlSecTransformExclC14NWithCommentsGetKlass, USE_CANONICALIZATION | USE_TRANSFORM},
	{xmlSecTransformEnvelopedGetKlass, USE_TRANSFORM},
	{xmlSecOpenSSLTransformRsaSha256GetKlass, USE_SIGNATURE},
	{xmlSecOpenSSLTransformRsaSha384GetKlass, USE_SIGNATURE},
	{xmlSecOpenSSLTransformRsaSha512GetKlass, USE_SIGNATURE},
	{xmlSecOpenSSLTransformSha256GetKlass, USE_DIGEST},
	{xmlSecOpenSSLTransformSha384GetKlass, USE_DIGEST},
	{xmlSecOpenSSLTransformSha512GetKlass, USE_DIGEST},
};

static const Element *
signature_of(const Document *document)
{
	return xml_child_in(document->root, SIGNATURE_URI);
}

/* KeyInfo and X509Data take foreign elements too, so a local name does not suffice in them. */
List *
signature_certificates(const Document *document)
{
	List *certificates = NIL;

	for_each_child(data, xml_child(signature_of(document), "KeyInfo"), "X509Data")
	{
		for_each_child(item, data, NULL)
		{
			if (xml_is(data, SIGNATURE_URI, "X509Data") &&
				xml_is(item, SIGNATURE_URI, "X509Certificate"))
				certificates = lappend(certificates, xml_string(item));
		}
	}
	return certificates;
}

static const char *
check_algorithm(const Element *method, Use use)
{
	const char *uri = xml_attribute_string(method, "Algorithm");

	for_each_child(parameter, method, NULL)
	{
		const char *prefixes = xml_attribute_string(parameter, "PrefixList");

		if (prefixes != NULL && strlen(prefixes) > MAX_PREFIX_LIST)
			return psprintf("the signature has a PrefixList of over %d bytes", MAX_PREFIX_LIST);
	}
	for (size_t i = 0; i < lengthof(algorithms); i++)
	{
		if ((algorithms[i].uses & use) != 0 &&
			text_is(uri, (const char *) algorithms[i].get()->href))
			return NULL;
	}
	return psprintf("the signature's %s \"%s\" is not accepted", xml_name(method),
					text_clip(uri, 100));
}

/*
 * Canonicalisation gives bytes, which xmlsec would parse again for a further transform. It leaks a
 * buffer when that transform fails, as the enveloped signature must in a second document.
 */
static const char *
check_transforms(const Element *transforms)
{
	bool is_canonical = false;

	if (xml_count(transforms, NULL) > MAX_TRANSFORMS)
		return psprintf("the signature has a reference with over %d transforms", MAX_TRANSFORMS);
	for_each_child(transform, transforms, NULL)
	{
		const char *fault = check_algorithm(transform, USE_TRANSFORM);

		if (fault != NULL)
			return fault;
		if (is_canonical)
			return "the signature has a transform after its canonicalisation";
		is_canonical = !text_is(xml_attribute_string(transform, "Algorithm"), ENVELOPED_URI);
	}
	return NULL;
}

static const char *
check_reference(const Element *reference)
{
	const char *uri = xml_attribute_string(reference, "URI");
	const char *fault;

	/* Any other fragment would be evaluated as an XPointer. */
	if (uri == NULL ||
		(uri[0] != '\0' && (uri[0] != '#' || xmlValidateNCName(BAD_CAST uri + 1, 0) != 0)))
		return "the signature refers to something other than an id in its own document";
	if ((fault = check_transforms(xml_child(reference, "Transforms"))) != NULL)
		return fault;
	return check_algorithm(xml_child(reference, "DigestMethod"), USE_DIGEST);
}

/* xmlsec would refuse most of this too, as it is set up below, but without naming the cause. */
static const char *
check_signed_info(const Element *info)
{
	const char *fault = check_algorithm(xml_child(info, "SignatureMethod"), USE_SIGNATURE);

	if (fault == NULL)
		fault = check_algorithm(xml_child(info, "CanonicalizationMethod"), USE_CANONICALIZATION);
	if (fault == NULL && xml_count(info, "Reference") > MAX_REFERENCES)
		fault = psprintf("the signature has over %d references", MAX_REFERENCES);
	for_each_child(reference, info, "Reference")
	{
		if (fault == NULL)
			fault = check_reference(reference);
	}
	return fault;
}

/* This and the next recurse no deeper than XML_MAX_DEPTH. */
static int
count_elements(const Element *element)
{
	int count = 1;

	for_each_child(child, element, NULL)
	{
		count += count_elements(child);
	}
	return count;
}

static bool
has_few_namespaces(const Element *element, int in_scope)
{
	for (const xmlNs *declaration = element->nsDef; declaration; declaration = declaration->next)
		in_scope++;
	if (in_scope > MAX_NAMESPACES_IN_SCOPE)
		return false;
	for_each_child(child, element, NULL)
	{
		if (!has_few_namespaces(child, in_scope))
			return false;
	}
	return true;
}

/* The position among the references of the first that names the root, or -1. */
static int
find_root_reference(const Element *info, const char *root_id)
{
	int position = 0;

	for_each_child(reference, info, "Reference")
	{
		const char *uri = xml_attribute_string(reference, "URI");

		if (uri[0] == '\0' || text_is(uri + 1, root_id))
			return position;
		position++;
	}
	return -1;
}

/* False if another element has the root's id, and a reference might lead there instead. */
static bool
register_root_id(xmlNode *root, const char *id)
{
	xmlAttr *attribute = xmlHasNsProp(root, BAD_CAST "id", NULL);

	if (attribute == NULL)
		return false;
	if (xmlGetID(root->doc, BAD_CAST id) == NULL)
		xmlAddID(NULL, root->doc, BAD_CAST id, attribute);
	return xmlGetID(root->doc, BAD_CAST id) == attribute;
}

static void
ignore_error(const char *file, int line, const char *function, const char *object,
			 const char *subject, int reason, const char *message)
{
}

/* xmlSecInit() installs an entity loader for the whole process, which is not ours to change. */
static void
start_xmlsec(void)
{
	static bool started = false;
	xmlExternalEntityLoader loader = xmlGetExternalEntityLoader();

	if (started)
		return;
	started = xmlSecInit() >= 0 && xmlSecCheckVersion() == 1 && xmlSecOpenSSLInit() >= 0;
	xmlSetExternalEntityLoader(loader);
	xmlSecErrorsSetCallback(ignore_error);
	ERR_clear_error();
	if (!started)
		ereport(ERROR, errcode(ERRCODE_EXTERNAL_ROUTINE_EXCEPTION),
				errmsg("could not initialize the xmlsec library"));
}

static void
destroy_context(void *context)
{
	xmlSecDSigCtxDestroy(context);
}

/* With a key of its own and no keys manager, the context never reads KeyInfo. */
static bool
set_key(xmlSecDSigCtx *context, EVP_PKEY *key)
{
	xmlSecKeyData *value;

	context->signKey = xmlSecKeyCreate();
	if (context->signKey == NULL || EVP_PKEY_up_ref(key) != 1)
		return false;
	value = xmlSecOpenSSLEvpKeyAdopt(key);
	if (value == NULL)
		EVP_PKEY_free(key);
	else if (xmlSecKeySetValue(context->signKey, value) >= 0)
		return true;
	else
		xmlSecKeyDataDestroy(value);
	return false;
}

static bool
restrict_context(xmlSecDSigCtx *context)
{
	context->flags =
		XMLSEC_DSIG_FLAGS_IGNORE_MANIFESTS | XMLSEC_DSIG_FLAGS_STORE_SIGNEDINFO_REFERENCES;
	context->enabledReferenceUris =
		xmlSecTransformUriTypeEmpty | xmlSecTransformUriTypeSameDocument;
	for (size_t i = 0; i < lengthof(algorithms); i++)
	{
		if (xmlSecDSigCtxEnableSignatureTransform(context, algorithms[i].get()) < 0 ||
			xmlSecDSigCtxEnableReferenceTransform(context, algorithms[i].get()) < 0)
			return false;
	}
	return true;
}

static xmlSecDSigCtx *
new_context(EVP_PKEY *key)
{
	void **context = owned_by_memory(destroy_context);
	bool is_ready;

	start_xmlsec();
	*context = xmlSecDSigCtxCreate(NULL);
	is_ready = *context != NULL && restrict_context(*context) && set_key(*context, key);
	ERR_clear_error();
	return require_memory(is_ready ? *context : NULL);
}

static xmlSecDSigReferenceCtx *
reference_at(xmlSecDSigCtx *context, xmlSecSize position)
{
	return xmlSecPtrListGetItem(&context->signedInfoReferences, position);
}

static const char *
explain_mismatch(xmlSecDSigCtx *context)
{
	for (xmlSecSize i = 0; i < xmlSecPtrListGetSize(&context->signedInfoReferences); i++)
	{
		if (reference_at(context, i)->status != xmlSecDSigStatusSucceeded)
			return "the signed content was changed after it was signed, if only in its white space";
	}
	return "the signature does not match the key of its certificate";
}

static const char *
run_xmlsec(xmlSecDSigCtx *context, const Document *document, const char *root_id)
{
	xmlNode *signature = mutable_node(signature_of(document));
	Capture capture = {0};
	bool id_is_unique;
	int result = -1;

	capture_begin(&capture);
	id_is_unique = register_root_id(mutable_node(document->root), root_id);
	if (id_is_unique)
		result = xmlSecDSigCtxVerify(context, signature);
	ERR_clear_error();
	capture_end(&capture);

	if (!id_is_unique)
		return "the id of the signed element is not unique";
	if (result < 0)
		return "the signature is malformed, or refers to an id that is missing";
	return context->status == xmlSecDSigStatusSucceeded ? NULL : explain_mismatch(context);
}

static const Element *
parse_signed_bytes(xmlSecDSigReferenceCtx *reference)
{
	xmlSecBuffer *buffer = xmlSecDSigReferenceCtxGetPreDigestBuffer(reference);
	Bytes digested = {(const char *) xmlSecBufferGetData(buffer), xmlSecBufferGetSize(buffer)};

	return xml_parse(digested, 0)->root;
}

const char *
signature_verify(const Document *document, EVP_PKEY *key, const Element **content)
{
	const Element *root = document->root;
	const Element *info = xml_child(signature_of(document), "SignedInfo");
	const char *root_id = xml_attribute(root, "id");
	const char *fault = check_signed_info(info);
	xmlSecDSigCtx *context;
	int position;

	if (fault != NULL)
		return fault;
	if (EVP_PKEY_base_id(key) != EVP_PKEY_RSA)
		return "the key of the signature's certificate is not an RSA key";
	if (count_elements(signature_of(document)) > MAX_ELEMENTS)
		return psprintf("the signature has over %d elements", MAX_ELEMENTS);
	if (!has_few_namespaces(root, 0))
		return psprintf("the signed content has over %d namespaces", MAX_NAMESPACES_IN_SCOPE);

	position = find_root_reference(info, root_id);
	if (position >= 0)
	{
		context = new_context(key);
		if ((fault = run_xmlsec(context, document, root_id)) != NULL)
			return fault;
		*content = parse_signed_bytes(reference_at(context, position));
		if (*content != NULL && xml_is(*content, xml_namespace(root), xml_name(root)))
			return NULL;
	}
	return psprintf("the signature does not cover the <%s>", xml_name(root));
}
