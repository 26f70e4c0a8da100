-- Frames about organizations, for the pgTAP scripts.

CREATE FUNCTION org_command(verb text, id text, rest text = '') RETURNS text
RETURN command(verb, 'org', '<org:id>' || id || '</org:id>' || rest);

CREATE FUNCTION org_tag(name text, content text) RETURNS text
RETURN coalesce('<org:' || name || '>' || content || '</org:' || name || '>', '');

CREATE FUNCTION org_status(status text) RETURNS text
RETURN org_tag('status', status);

CREATE FUNCTION org_role(type text, status text = NULL, id text = NULL) RETURNS text
RETURN org_tag('role', org_tag('type', type) || org_status(status) || org_tag('roleID', id));

CREATE FUNCTION org_create(id text, rest text = '') RETURNS text
RETURN org_command('create', id, org_role('reseller') || rest);

CREATE FUNCTION org_update(id text, add text = NULL, rem text = NULL, chg text = NULL) RETURNS text
RETURN org_command('update', id, org_tag('add', add) || org_tag('rem', rem) || org_tag('chg', chg));

-- The values of a path under <org:infData>.
CREATE FUNCTION org_shows(id text, path text) RETURNS text[]
RETURN pick_all(must(org_command('info', id)), '//org:infData/' || path);

CREATE FUNCTION org_ref(id text, role text = 'reseller') RETURNS text
RETURN format('<orgext:id role="%s">%s</orgext:id>', role, id);

CREATE FUNCTION org_link(refs text) RETURNS text
RETURN '<orgext:create>' || refs || '</orgext:create>';

CREATE FUNCTION org_relink(add text = NULL, rem text = NULL, chg text = NULL) RETURNS text
RETURN concat('<orgext:update>', '<orgext:add>' || add || '</orgext:add>',
              '<orgext:rem>' || rem || '</orgext:rem>', '<orgext:chg>' || chg || '</orgext:chg>',
              '</orgext:update>');

CREATE FUNCTION org_contact(id text, type text = 'admin', name text = NULL) RETURNS text
RETURN format('<org:contact type="%s"%s>%s</org:contact>', type, ' typeName="' || name || '"', id);
