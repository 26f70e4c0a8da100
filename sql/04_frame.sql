-- epp.frame, and the functions that read any frame.

CREATE TYPE epp.frame;

CREATE FUNCTION epp_internal.frame_in(cstring) RETURNS epp.frame
AS 'MODULE_PATHNAME', 'epp_frame_in' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.frame_out(epp.frame) RETURNS cstring
AS 'textout' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.frame_recv(internal) RETURNS epp.frame
AS 'MODULE_PATHNAME', 'epp_frame_recv' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.frame_send(epp.frame) RETURNS bytea
AS 'byteasend' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;

CREATE TYPE epp.frame (
    INPUT = epp_internal.frame_in, OUTPUT = epp_internal.frame_out,
    RECEIVE = epp_internal.frame_recv, SEND = epp_internal.frame_send,
    LIKE = text);
COMMENT ON TYPE epp.frame IS 'A schema-valid EPP document';

CREATE FUNCTION epp_internal.frame_of_bytes(bytea) RETURNS epp.frame
AS 'MODULE_PATHNAME', 'epp_frame_of_bytes' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE CAST (epp.frame AS text) WITHOUT FUNCTION AS ASSIGNMENT;
CREATE CAST (epp.frame AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
CREATE CAST (epp.frame AS xml) WITHOUT FUNCTION AS IMPLICIT;
CREATE CAST (text AS epp.frame) WITH INOUT AS ASSIGNMENT;
CREATE CAST (bytea AS epp.frame) WITH FUNCTION epp_internal.frame_of_bytes(bytea) AS ASSIGNMENT;

CREATE FUNCTION epp.validate(frame text) RETURNS TABLE (line int, message text)
AS 'MODULE_PATHNAME', 'epp_validate_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 1;
COMMENT ON FUNCTION epp.validate(text) IS 'Why a text is no valid frame; no rows if it is one';

CREATE FUNCTION epp.validate(frame bytea) RETURNS TABLE (line int, message text)
AS 'MODULE_PATHNAME', 'epp_validate_bytes' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 1;
COMMENT ON FUNCTION epp.validate(bytea) IS 'Why some bytes are no valid frame; no rows if they are';

-- Each reader also takes text, in which unknown extensions and clients' slips are passed over.

CREATE FUNCTION epp.result_code(frame epp.frame) RETURNS int
AS 'MODULE_PATHNAME', 'epp_result_code' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.result_code(epp.frame) IS
    'A response''s result code, or NULL for another frame';

CREATE FUNCTION epp.result_code(frame text) RETURNS int
AS 'MODULE_PATHNAME', 'epp_result_code' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.result_code(text) IS
    'A response''s result code, or NULL for another frame';

CREATE FUNCTION epp.pretty(frame epp.frame) RETURNS text
AS 'MODULE_PATHNAME', 'epp_pretty' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.pretty(epp.frame) IS
    'A frame with its elements indented';

CREATE FUNCTION epp.pretty(frame text) RETURNS text
AS 'MODULE_PATHNAME', 'epp_pretty' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.pretty(text) IS
    'A frame with its elements indented';

CREATE FUNCTION epp.xpath(frame epp.frame, path text) RETURNS text[]
AS 'MODULE_PATHNAME', 'epp_xpath' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.xpath(epp.frame, text) IS
    'The string values that an XPath gives, under the conventional prefixes';

CREATE FUNCTION epp.xpath(frame text, path text) RETURNS text[]
AS 'MODULE_PATHNAME', 'epp_xpath' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.xpath(text, text) IS
    'The string values that an XPath gives, under the conventional prefixes';

CALL epp_internal.allow_calls('public', 'epp_internal.frame_of_bytes',
    'epp.validate', 'epp.result_code', 'epp.pretty', 'epp.xpath');
