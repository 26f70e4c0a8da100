SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
COPY epp.registrar (id, name, iana_id, currency, credit_limit, zones, cert_sha256, suspended, low_balance) FROM stdin;
ClientX	Registrar X	9991	USD	1000	\N	\N	f	\N
ClientY	Registrar Y	9992	USD	1000	\N	\N	f	0
\.
COPY epp.zone (name, external, periods, default_period, max_term, contacts, dnssec, add_grace, renew_grace, transfer_grace, transfer_wait, pending_delete, auto_renew_grace, redemption, restore_wait, transfer_lock, notice_window) FROM stdin;
unpriced	f	\N	1y	10y	optional	ds	5 days	5 days	5 days	5 days	5 days	45 days	30 days	7 days	00:00:00	48:00:00
dawn	f	\N	1y	10y	optional	ds	5 days	5 days	5 days	5 days	5 days	45 days	30 days	7 days	00:00:00	48:00:00
noted	f	\N	1y	10y	optional	ds	5 days	5 days	5 days	5 days	5 days	45 days	30 days	7 days	00:00:00	48:00:00
outside	t	\N	1y	10y	optional	ds	5 days	5 days	5 days	5 days	5 days	45 days	30 days	7 days	00:00:00	48:00:00
example	f	\N	1y	10y	optional	ds	5 days	5 days	5 days	5 days	5 days	45 days	30 days	7 days	00:00:00	48:00:00
\.
COPY epp.application (id, type, name, zone, registrar, phase, subphase, status, status_name, status_reason, created_at, updated_at, settled_at, roid, application_roid, cltrid, svtrid, period, registrant, admin_contacts, billing_contacts, tech_contacts, name_servers, host_attributes, glue, auth_hash, dnssec, max_sig_life, marks, notices, smd_id, notice_id, notice_accepted_at) FROM stdin;
162288c6-23d7-406b-9817-30ec0a1dd82e	application	acme.dawn	dawn	ClientX	sunrise	\N	validated	\N	\N	2030-01-10 00:00:00+00	\N	\N	\N	A20-FULL	ABC-12345	069c82f065e2f570d8afcdb2	1y	\N	{}	{}	{}	{ns.dns.test}	f	{}	\\x291c8919293d262fc5bc1d7e13994ebad635a7395e6d8fde0bbdb07f47fc0e9d811d9a6be49fa9c28d0ca9079f3fc572	{}	\N	{"<mark:mark xmlns:mark=\\"urn:ietf:params:xml:ns:mark-1.0\\"><mark:trademark><mark:id>1-1</mark:id><mark:markName>Acme</mark:markName><mark:holder><mark:org>Acme Ltd</mark:org><mark:addr><mark:street>1 Example Road</mark:street><mark:city>Zürich</mark:city><mark:cc>CH</mark:cc></mark:addr></mark:holder><mark:jurisdiction>CH</mark:jurisdiction><mark:label>acme</mark:label><mark:label>acme-tools</mark:label><mark:goodsAndServices>Tools &amp; dies</mark:goodsAndServices><mark:regNum>1001</mark:regNum><mark:regDate>2020-01-01T00:00:00Z</mark:regDate></mark:trademark></mark:mark>"}	{}	1-1	\N	\N
d63fdc94-07b5-4cdf-9966-5837c49be588	application	acme.dawn	dawn	ClientY	sunrise	\N	validated	\N	\N	2030-01-10 00:00:00+00	\N	\N	\N	A21-FULL	ABC-12345	069c82f065e2f570d8afcdb3	1y	\N	{}	{}	{}	{ns.dns.test}	f	{}	\\x9ce1ecc787c7226f9680126f93c56fbe8bc48712d27ed8237b6d2ad767b2844c79e7b82cfb0db2b1fc2cba2647469233	{}	\N	{"<mark:mark xmlns:mark=\\"urn:ietf:params:xml:ns:mark-1.0\\"><mark:trademark><mark:id>2-1</mark:id><mark:markName>Acme Foods</mark:markName><mark:holder><mark:org>Acme Foods Ltd</mark:org><mark:addr><mark:street>1 Example Road</mark:street><mark:city>Zürich</mark:city><mark:cc>CH</mark:cc></mark:addr></mark:holder><mark:jurisdiction>CH</mark:jurisdiction><mark:label>acme</mark:label><mark:goodsAndServices>Tools &amp; dies</mark:goodsAndServices><mark:regNum>1001</mark:regNum><mark:regDate>2020-01-01T00:00:00Z</mark:regDate></mark:trademark></mark:mark>"}	{}	2-1	\N	\N
085cd1eb-89fd-4c62-9bae-1230f4e11676	application	coded.dawn	dawn	ClientX	sunrise	\N	validated	\N	\N	2030-01-10 00:00:00+00	\N	\N	\N	A23-FULL	ABC-12345	069c82f065e2f570d8afcdb5	1y	\N	{}	{}	{}	{ns.dns.test}	f	{}	\\x05542e8b65c07a9f9c7c2cdb8a5a740c656d32391f9b787feb0cfa94b4afa7a1a7585e55e8030bf57b6eaddb39e726e3	{}	\N	{}	{}	\N	\N	\N
4a63b243-39b8-413c-b236-bca5acb5ce1c	registration	coded.noted	noted	ClientX	landrush	\N	pendingValidation	\N	\N	2030-01-10 00:00:00+00	\N	\N	\N	A24-FULL	ABC-12345	069c82f065e2f570d8afcdb6	1y	\N	{}	{}	{}	{ns.dns.test}	f	{}	\\xfaf306f1ec251cbf5ac5b02639403356d45f917998b137187d4be89d04de757c800c319be1d033e92570a3986b421cd1	{}	\N	{}	{}	\N	\N	\N
960b6565-a098-49fe-83ce-f0e8fa585260	application	acme-tools.dawn	dawn	ClientX	sunrise	\N	allocated	\N	\N	2030-01-10 00:00:00+00	\N	2030-01-10 00:00:00+00	D25-FULL	A22-FULL	ABC-12345	069c82f065e2f570d8afcdb4	1y	\N	{}	{}	{}	{ns.dns.test}	f	{}	\\xdddd2e0f86b070c4034b557491785501b79f271565e897c334f9db9ea306c697ad48aa20f604ba85334211d14cab0e67	{}	\N	{"<mark:mark xmlns:mark=\\"urn:ietf:params:xml:ns:mark-1.0\\"><mark:trademark><mark:id>1-1</mark:id><mark:markName>Acme</mark:markName><mark:holder><mark:org>Acme Ltd</mark:org><mark:addr><mark:street>1 Example Road</mark:street><mark:city>Zürich</mark:city><mark:cc>CH</mark:cc></mark:addr></mark:holder><mark:jurisdiction>CH</mark:jurisdiction><mark:label>acme</mark:label><mark:label>acme-tools</mark:label><mark:goodsAndServices>Tools &amp; dies</mark:goodsAndServices><mark:regNum>1001</mark:regNum><mark:regDate>2020-01-01T00:00:00Z</mark:regDate></mark:trademark></mark:mark>"}	{}	1-1	\N	\N
ea0a8a74-1797-4c8a-bdbd-e643ac3b30df	registration	acme.noted	noted	ClientX	claims	\N	allocated	\N	\N	2030-01-10 00:00:00+00	\N	2030-01-10 00:00:00+00	D26-FULL	\N	ABC-12345	069c82f065e2f570d8afcdb7	1y	\N	{}	{}	{}	{}	f	{}	\N	{}	\N	{}	{"<launch:notice xmlns:launch=\\"urn:ietf:params:xml:ns:launch-1.0\\"><launch:noticeID>1f91612f1</launch:noticeID><launch:notAfter>2030-01-11T00:00:00Z</launch:notAfter><launch:acceptedDate>2030-01-09T12:00:00Z</launch:acceptedDate></launch:notice>"}	\N	1f91612f1	2030-01-09 12:00:00+00
\.
COPY epp.command_log (at, registrar, verb, op, object, object_id, code, cltrid, svtrid) FROM stdin;
2029-01-01 00:00:00+00	ClientX	create	\N	contact	ana	1000	ABC-12345	069c82f065e2f570d8afcd90
2029-01-01 00:00:00+00	ClientX	create	\N	contact	moving	1000	ABC-12345	069c82f065e2f570d8afcd91
2029-01-01 00:00:00+00	ClientX	create	\N	host	ns.dns.test	1000	ABC-12345	069c82f065e2f570d8afcd92
2029-01-01 00:00:00+00	ClientX	create	\N	org	top	1000	ABC-12345	069c82f065e2f570d8afcd93
2029-01-01 00:00:00+00	ClientX	create	\N	org	shop	1000	ABC-12345	069c82f065e2f570d8afcd94
2029-01-01 00:00:00+00	ClientX	create	\N	org	leaving	1000	ABC-12345	069c82f065e2f570d8afcd95
2029-01-01 00:00:00+00	ClientX	create	\N	domain	renewed.example	1000	ABC-12345	069c82f065e2f570d8afcd96
2029-01-01 00:00:00+00	ClientX	create	\N	domain	free.unpriced	1000	ABC-12345	069c82f065e2f570d8afcd97
2029-01-01 00:00:00+00	ClientX	create	\N	domain	purged.example	1000	ABC-12345	069c82f065e2f570d8afcd98
2029-01-01 00:00:00+00	ClientX	create	\N	domain	doomed.example	1000	ABC-12345	069c82f065e2f570d8afcd99
2029-01-01 00:00:00+00	ClientX	create	\N	domain	redeemable.example	1000	ABC-12345	069c82f065e2f570d8afcd9a
2029-01-01 00:00:00+00	ClientX	create	\N	domain	restoring.example	1000	ABC-12345	069c82f065e2f570d8afcd9b
2029-01-01 00:00:00+00	ClientX	create	\N	domain	restored.example	1000	ABC-12345	069c82f065e2f570d8afcd9c
2029-01-01 00:00:00+00	ClientX	create	\N	domain	moved.example	1000	ABC-12345	069c82f065e2f570d8afcd9d
2029-01-01 00:00:00+00	ClientX	create	\N	domain	moving.example	1000	ABC-12345	069c82f065e2f570d8afcd9e
2029-01-01 00:00:00+00	ClientX	create	\N	domain	a.example	1000	ABC-12345	069c82f065e2f570d8afcd9f
2029-01-01 00:00:00+00	ClientX	create	\N	host	ns.a.example	1000	ABC-12345	069c82f065e2f570d8afcda0
2029-01-01 00:00:00+00	ClientX	update	\N	domain	a.example	1000	ABC-12345	069c82f065e2f570d8afcda1
2029-01-01 00:00:00+00	ClientX	create	\N	domain	gold.example	1000	ABC-12345	069c82f065e2f570d8afcda2
2029-01-01 00:00:00+00	ClientY	create	\N	domain	a.example	2302	ABC-12345	069c82f065e2f570d8afcda3
2029-11-01 00:00:00+00	ClientX	delete	\N	domain	purged.example	1001	ABC-12345	069c82f065e2f570d8afcda4
2029-12-08 00:00:00+00	ClientX	delete	\N	domain	doomed.example	1001	ABC-12345	069c82f065e2f570d8afcda5
2030-01-05 00:00:00+00	ClientX	delete	\N	domain	redeemable.example	1001	ABC-12345	069c82f065e2f570d8afcda6
2030-01-05 00:00:00+00	ClientX	delete	\N	domain	restoring.example	1001	ABC-12345	069c82f065e2f570d8afcda7
2030-01-05 00:00:00+00	ClientX	delete	\N	domain	restored.example	1001	ABC-12345	069c82f065e2f570d8afcda8
2030-01-10 00:00:00+00	ClientX	update	request	domain	restoring.example	1000	ABC-12345	069c82f065e2f570d8afcda9
2030-01-10 00:00:00+00	ClientX	update	request	domain	restored.example	1000	ABC-12345	069c82f065e2f570d8afcdaa
2030-01-10 00:00:00+00	ClientX	update	report	domain	restored.example	1000	ABC-12345	069c82f065e2f570d8afcdab
2030-01-10 00:00:00+00	ClientX	renew	\N	domain	a.example	1000	ABC-12345	069c82f065e2f570d8afcdac
2030-01-10 00:00:00+00	ClientX	create	\N	domain	xn--bcher-kva.example	1000	ABC-12345	069c82f065e2f570d8afcdad
2030-01-10 00:00:00+00	ClientY	transfer	request	domain	moved.example	1001	ABC-12345	069c82f065e2f570d8afcdae
2030-01-10 00:00:00+00	ClientY	transfer	request	domain	moving.example	1001	ABC-12345	069c82f065e2f570d8afcdaf
2030-01-10 00:00:00+00	ClientY	transfer	request	contact	moving	1001	ABC-12345	069c82f065e2f570d8afcdb0
2030-01-10 00:00:00+00	ClientX	transfer	approve	domain	moved.example	1000	ABC-12345	069c82f065e2f570d8afcdb1
2030-01-10 00:00:00+00	ClientX	create	\N	domain	acme.dawn	1001	ABC-12345	069c82f065e2f570d8afcdb2
2030-01-10 00:00:00+00	ClientY	create	\N	domain	acme.dawn	1001	ABC-12345	069c82f065e2f570d8afcdb3
2030-01-10 00:00:00+00	ClientX	create	\N	domain	acme-tools.dawn	1001	ABC-12345	069c82f065e2f570d8afcdb4
2030-01-10 00:00:00+00	ClientX	create	\N	domain	coded.dawn	1001	ABC-12345	069c82f065e2f570d8afcdb5
2030-01-10 00:00:00+00	ClientX	create	\N	domain	coded.noted	1001	ABC-12345	069c82f065e2f570d8afcdb6
2030-01-10 00:00:00+00	ClientX	create	\N	domain	acme.noted	1000	ABC-12345	069c82f065e2f570d8afcdb7
2030-01-10 00:00:00+00	ClientX	create	\N	domain	own.outside	1000	ABC-12345	069c82f065e2f570d8afcdb9
2030-01-10 00:00:00+00	ClientY	transfer	request	domain	own.outside	1001	ABC-12345	069c82f065e2f570d8afcdbc
2030-01-10 00:00:00+00	ClientX	delete	\N	org	leaving	1001	ABC-12345	069c82f065e2f570d8afcdbe
\.
COPY epp.contact (id, roid, registrar, statuses, status_notes, created_by, created_at, updated_by, updated_at, transferred_at, auth_hash, postal_int, postal_loc, voice, voice_ext, fax, fax_ext, email, disclose_flag, disclose, transfer_status, transfer_to, transfer_from, transfer_requested_at, transfer_action_at) FROM stdin;
ana	C1-FULL	ClientX	{}	{}	ClientX	2029-01-01 00:00:00+00	\N	\N	\N	\\x9cb1235408f42f68d11934d445d785cb7b24b7114516ff40b3368d4fc3ebb24f1883fd9cb3308a221829d2daaa5d33bd	\N	("Аня Тест",,{},Київ,,,UA)	\N	\N	\N	\N	ana@mail.example	\N	{}	\N	\N	\N	\N	\N
moving	C2-FULL	ClientX	{pendingTransfer}	{}	ClientX	2029-01-01 00:00:00+00	\N	\N	\N	\\xa98cc6487dbe46857304a7a801a2140044b4bbf0f210c316f42490752f130b3cf73e81da9cc0cd6c11ce8cbcadb6f7a3	\N	("Аня Тест",,{},Київ,,,UA)	\N	\N	\N	\N	ana@mail.example	\N	{}	pending	ClientY	ClientX	2030-01-10 00:00:00+00	2030-01-15 00:00:00+00
\.
COPY epp.domain (name, zone, roid, registrar, statuses, status_notes, created_by, created_at, updated_by, updated_at, transferred_at, expires_at, auth_hash, dnssec, max_sig_life, transfer_status, transfer_to, transfer_from, transfer_requested_at, transfer_action_at, transfer_period, transfer_expires_at, deleted_at, redemption_ends_at, restore_ends_at, purge_at, delete_cltrid, delete_svtrid, due_at) FROM stdin;
gold.example	example	D18-FULL	ClientX	{}	{}	ClientX	2029-01-01 00:00:00+00	\N	\N	\N	2031-01-01 00:00:00+00	\\x4d04320e7957b446c49005dc217ba6478cae38847e5d4190b8126fcc81f7c51ca0047bcbb1955d2826e4a047b4ee8e6d	{}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	2031-01-01 00:00:00+00
doomed.example	example	D10-FULL	ClientX	{pendingDelete}	{}	ClientX	2029-01-01 00:00:00+00	ClientX	2029-12-08 00:00:00+00	\N	2031-01-01 00:00:00+00	\\x69b93b628ec66b2814ceef3c7b4adaf19af52dee63051a6125b0a126152b5ab9576cf3c1b98e88edbcdb96315323dfc1	{}	\N	\N	\N	\N	\N	\N	\N	\N	2029-12-08 00:00:00+00	2030-01-07 00:00:00+00	\N	2030-01-12 00:00:00+00	ABC-12345	069c82f065e2f570d8afcda5	2030-01-12 00:00:00+00
free.unpriced	unpriced	D8-FULL	ClientX	{}	{}	ClientX	2029-01-01 00:00:00+00	\N	\N	\N	2031-01-01 00:00:00+00	\\x10d5feb63d7bd5d1f18db949cbe5d445318bf7d7b1640f3fce5d44bfdba22f1ece57a94b4fb16c8840ef9092ab07face	{}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	2031-01-01 00:00:00+00
renewed.example	example	D7-FULL	ClientX	{}	{}	ClientX	2029-01-01 00:00:00+00	\N	\N	\N	2031-01-01 00:00:00+00	\\xb52fb7031ee2d818dacdf94263767abd464fb0665b565d6a59420e4452c129dd514cd325dbcdf6ec46af289190eaed13	{}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	2031-01-01 00:00:00+00
redeemable.example	example	D11-FULL	ClientX	{pendingDelete}	{}	ClientX	2029-01-01 00:00:00+00	ClientX	2030-01-05 00:00:00+00	\N	2031-01-01 00:00:00+00	\\xefbb68074f0be83a2ede937bccc4639bd60f4ab6ecd0bd0878d9f94c76be0bafb3524edadc859ecac93805ed0f1baf84	{}	\N	\N	\N	\N	\N	\N	\N	\N	2030-01-05 00:00:00+00	2030-02-04 00:00:00+00	\N	2030-02-09 00:00:00+00	ABC-12345	069c82f065e2f570d8afcda6	2030-02-09 00:00:00+00
restoring.example	example	D12-FULL	ClientX	{pendingDelete}	{}	ClientX	2029-01-01 00:00:00+00	ClientX	2030-01-10 00:00:00+00	\N	2031-01-01 00:00:00+00	\\x05c29137828b94c1196f4a958c6e050ba8c8c2d0f80d91302c71985049f7ec4dd5851cbd8100c8d90fea76696985ad44	{}	\N	\N	\N	\N	\N	\N	\N	\N	2030-01-05 00:00:00+00	2030-02-04 00:00:00+00	2030-01-17 00:00:00+00	2030-02-09 00:00:00+00	ABC-12345	069c82f065e2f570d8afcda7	2030-01-17 00:00:00+00
restored.example	example	D13-FULL	ClientX	{}	{}	ClientX	2029-01-01 00:00:00+00	ClientX	2030-01-10 00:00:00+00	\N	2031-01-01 00:00:00+00	\\xc162638b22bb5d8399857411b9649887553965ef27473d23e62384735256b60ef650e5e0543a19ef40f4bdf25505209f	{}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	2031-01-01 00:00:00+00
xn--bcher-kva.example	example	D19-FULL	ClientX	{}	{}	ClientX	2030-01-10 00:00:00+00	\N	\N	\N	2032-01-10 00:00:00+00	\\xf8b0b8e9d5b83fe302154024f5ca5555453b382bf055563f4ec3fb1c9e23bc47eed6bd172f30f0427539f4982adeb571	{}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	2032-01-10 00:00:00+00
moving.example	example	D15-FULL	ClientX	{pendingTransfer}	{}	ClientX	2029-01-01 00:00:00+00	\N	\N	\N	2031-01-01 00:00:00+00	\\x059827c3426f0b62e779494792966488abff500e109babf08055084d273a96e06921a57cba5b5de9f4e08432f4e3bb12	{}	\N	pending	ClientY	ClientX	2030-01-10 00:00:00+00	2030-01-15 00:00:00+00	1y	2032-01-01 00:00:00+00	\N	\N	\N	\N	\N	\N	2030-01-15 00:00:00+00
moved.example	example	D14-FULL	ClientY	{}	{}	ClientX	2029-01-01 00:00:00+00	\N	\N	2030-01-10 00:00:00+00	2032-01-01 00:00:00+00	\N	{}	\N	clientApproved	ClientY	ClientX	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	1y	2032-01-01 00:00:00+00	\N	\N	\N	\N	\N	\N	2032-01-01 00:00:00+00
acme-tools.dawn	dawn	D25-FULL	ClientX	{}	{}	ClientX	2030-01-10 00:00:00+00	\N	\N	\N	2031-01-10 00:00:00+00	\\xdddd2e0f86b070c4034b557491785501b79f271565e897c334f9db9ea306c697ad48aa20f604ba85334211d14cab0e67	{}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	2031-01-10 00:00:00+00
acme.noted	noted	D26-FULL	ClientX	{}	{}	ClientX	2030-01-10 00:00:00+00	\N	\N	\N	2031-01-10 00:00:00+00	\\xaa63a01ad298545e435b951503c13962f44e688ab21e3cc254ab63bd111d65935d1ad5c3672c1bc0256fa6f5687e6753	{}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	2031-01-10 00:00:00+00
a.example	example	D16-FULL	ClientX	{serverHold}	{"serverHold: By order"}	ClientX	2029-01-01 00:00:00+00	\N	2030-01-10 00:00:00+00	\N	2032-01-01 00:00:00+00	\\x2017105fbc859c16e8d885f47d4976c9ca99ce6759b46325a51595cab9529e1dd2761fc041d268ad952f0a9e5a560bdf	{"DS 1 13 2 ABABABABABABABABABABABABABABABABABABABABABABABABABABABABABABABAB"}	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	\N	2032-01-01 00:00:00+00
\.
COPY epp.host (name, domain, roid, registrar, statuses, status_notes, created_by, created_at, updated_by, updated_at, transferred_at, addresses) FROM stdin;
ns.dns.test	\N	H3-FULL	ClientX	{}	{}	ClientX	2029-01-01 00:00:00+00	\N	\N	\N	{}
ns.a.example	a.example	H17-FULL	ClientX	{}	{}	ClientX	2029-01-01 00:00:00+00	\N	\N	\N	{2001:db8::1}
\.
COPY epp.ledger (id, at, posted_at, registrar, kind, amount, currency, command, name, period, item, class, description, lang, refundable, reverses, svtrid, reference, note) FROM stdin;
1	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	deposit	500.00	USD	\N	\N	\N	\N	\N	\N	\N	f	\N	\N	wire-1	Wire transfer
2	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-10.00	USD	create	renewed.example	1y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd96	\N	\N
3	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-1.00	USD	create	free.unpriced	1y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd97	\N	\N
4	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-20.00	USD	create	purged.example	2y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd98	\N	\N
5	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-20.00	USD	create	doomed.example	2y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd99	\N	\N
6	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-20.00	USD	create	redeemable.example	2y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd9a	\N	\N
7	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-20.00	USD	create	restoring.example	2y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd9b	\N	\N
8	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-20.00	USD	create	restored.example	2y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd9c	\N	\N
9	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-20.00	USD	create	moved.example	2y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd9d	\N	\N
10	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-20.00	USD	create	moving.example	2y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd9e	\N	\N
11	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-20.00	USD	create	a.example	2y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcd9f	\N	\N
12	2029-01-01 00:00:00+00	2029-01-01 00:00:00+00	ClientX	charge	-200.00	USD	create	gold.example	2y	base	gold	Goldene Größe	de	t	\N	069c82f065e2f570d8afcda2	\N	\N
13	2030-01-01 00:00:00+00	2030-01-05 00:00:00+00	ClientX	charge	-8.25	USD	renew	renewed.example	1y	base	standard	\N	\N	t	\N	\N	\N	\N
14	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-40.00	USD	restore	restoring.example	\N	base	standard	\N	\N	f	\N	069c82f065e2f570d8afcda9	\N	\N
15	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-40.00	USD	restore	restored.example	\N	base	standard	\N	\N	f	\N	069c82f065e2f570d8afcdaa	\N	\N
16	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-8.25	USD	renew	a.example	1y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcdac	\N	\N
17	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-20.00	USD	create	xn--bcher-kva.example	2y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcdad	\N	\N
18	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientY	charge	-6.00	USD	transfer	moved.example	1y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcdae	\N	\N
19	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientY	charge	-6.00	USD	transfer	moving.example	1y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcdaf	\N	\N
20	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-7.00	USD	create	acme.dawn	1y	application	standard	\N	\N	t	\N	069c82f065e2f570d8afcdb2	\N	\N
21	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientY	charge	-7.00	USD	create	acme.dawn	1y	application	standard	\N	\N	t	\N	069c82f065e2f570d8afcdb3	\N	\N
22	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-7.00	USD	create	acme-tools.dawn	1y	application	standard	\N	\N	t	\N	069c82f065e2f570d8afcdb4	\N	\N
23	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-7.00	USD	create	coded.dawn	1y	application	standard	\N	\N	t	\N	069c82f065e2f570d8afcdb5	\N	\N
24	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-30.00	USD	create	acme-tools.dawn	1y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcdb4	\N	\N
25	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-5.00	USD	create	own.outside	1y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcdb9	\N	\N
26	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientY	charge	-3.00	USD	transfer	own.outside	1y	base	standard	\N	\N	t	\N	069c82f065e2f570d8afcdbc	\N	\N
27	2030-01-10 00:00:00+00	2030-01-10 00:00:00+00	ClientX	charge	-4.00	USD	renew	old.outside	1y	base	standard	\N	\N	t	\N	\N	old-2030	\N
\.
COPY epp.mark_code (code, label, validator) FROM stdin;
CODE-1	coded	tmch
\.
COPY epp_internal.org (id, roid, registrar, parent, statuses, roles, postal_int, postal_loc, voice, voice_ext, fax, fax_ext, email, url, contacts, created_by, created_at, updated_by, updated_at) FROM stdin;
top	O4-FULL	ClientX	\N	{}	{"(reseller,{},)"}	\N	\N	\N	\N	\N	\N	\N	\N	{}	ClientX	2029-01-01 00:00:00+00	\N	\N
leaving	O6-FULL	ClientX	\N	{pendingDelete}	{"(reseller,{},)"}	\N	\N	\N	\N	\N	\N	\N	\N	{"(admin,,ana,f)"}	ClientX	2029-01-01 00:00:00+00	\N	\N
shop	O5-FULL	ClientX	top	{serverLinkProhibited}	{"(reseller,{},)"}	\N	\N	\N	\N	\N	\N	\N	\N	{}	ClientX	2029-01-01 00:00:00+00	\N	2030-01-10 00:00:00+00
\.
COPY epp.pending_action (id, object_id, action, registrar, requested_at, cltrid, svtrid, frame, external) FROM stdin;
1	leaving	delete	ClientX	2030-01-10 00:00:00+00	ABC-12345	069c82f065e2f570d8afcdbe	<epp xmlns="urn:ietf:params:xml:ns:epp-1.0" xmlns:org="urn:ietf:params:xml:ns:epp:org-1.0"><command><delete><org:delete><org:id>leaving</org:id></org:delete></delete><clTRID>ABC-12345</clTRID></command></epp>	f
\.
COPY epp.phase (zone, phase, subphase, during, applications, review, mark_models, claims) FROM stdin;
dawn	sunrise	\N	(,)	t	f	{signed,code}	\N
noted	claims	\N	(,)	f	f	\N	\N
noted	landrush	\N	(,)	f	t	{code}	\N
\.
COPY epp.premium_name (name, class) FROM stdin;
gold.example	gold
golden.example	gold
\.
COPY epp.price (zone, command, amount, currency, class, item, flat, refundable, applied, needs_offer, during, description, lang, custom_name, phase, subphase, registrar) FROM stdin;
example	create	10	USD	standard	base	f	t	immediate	f	(,)	\N	\N	\N	\N	\N	\N
example	renew	8.25	USD	standard	base	f	t	immediate	f	(,)	\N	\N	\N	\N	\N	\N
example	transfer	6	USD	standard	base	f	t	immediate	f	(,)	\N	\N	\N	\N	\N	\N
example	restore	40	USD	standard	base	f	t	immediate	f	(,)	\N	\N	\N	\N	\N	\N
unpriced	create	1	USD	standard	base	f	t	immediate	f	(,)	\N	\N	\N	\N	\N	\N
outside	create	5	USD	standard	base	f	t	immediate	f	(,)	\N	\N	\N	\N	\N	\N
outside	renew	4	USD	standard	base	f	t	immediate	f	(,)	\N	\N	\N	\N	\N	\N
outside	transfer	3	USD	standard	base	f	t	immediate	f	(,)	\N	\N	\N	\N	\N	\N
example	create	100	USD	gold	base	f	t	immediate	f	(,)	Goldene Größe	de	\N	\N	\N	\N
dawn	create	30	USD	standard	base	f	t	delayed	f	(,)	\N	\N	\N	\N	\N	\N
dawn	create	7	USD	standard	application	f	t	immediate	f	(,)	\N	\N	\N	\N	\N	\N
\.
COPY epp.reserved_name (name, reason) FROM stdin;
nic.example	Kept for the registry
a.example	\N
\.
COPY epp.restore_report (at, name, roid, registrar, svtrid, report) FROM stdin;
2030-01-10 00:00:00+00	restored.example	D13-FULL	ClientX	069c82f065e2f570d8afcdab	<rgp:report xmlns:rgp="urn:ietf:params:xml:ns:rgp-1.0"><rgp:preData>Before</rgp:preData><rgp:postData>After</rgp:postData>\n    <rgp:delTime>2030-01-05T00:00:00Z</rgp:delTime><rgp:resTime>2030-01-10T00:00:00Z</rgp:resTime>\n    <rgp:resReason>A slip</rgp:resReason><rgp:statement>It is true.</rgp:statement></rgp:report>
\.
COPY epp.server (id, roid_suffix, advertise_drafts, strong_authinfo, max_sessions, session_timeout, org_review, org_roles) FROM stdin;
Full Registry	FULL	t	f	50	01:00:00	{delete}	{registrar,reseller,privacyproxy,dns-operator}
\.
COPY epp.tmch_ca (sha256, subject, not_before, not_after, crl_this_update, crl_next_update, crl_loaded_at, certificate, crl) FROM stdin;
0a22e2f34c40dea9a549c6712c40017488f676ad27576f40c2a46b7049ac24dd	CN=Example Clearinghouse CA	2020-01-01 00:00:00+00	2099-01-01 00:00:00+00	2020-01-01 00:00:00+00	2099-01-01 00:00:00+00	2029-01-01 00:00:00+00	\\x308202f9308201e1a00302010202140bbc28af3bf676fe1284a57b2e1d03cb5902dbbf300d06092a864886f70d01010b050030233121301f06035504030c184578616d706c6520436c656172696e67686f7573652043413020170d3230303130313030303030305a180f32303939303130313030303030305a30233121301f06035504030c184578616d706c6520436c656172696e67686f75736520434130820122300d06092a864886f70d01010105000382010f003082010a0282010100aa58ace714c54e313c90697907b84afcaf33725aae328537be70637ceed4329c3112b3c9996136bfb3cadfc88081031970a10e660f4d2cec538ca9e96a666d81232e39bf74429ae99b46d6ab7944ce850dc1edc7491e3318810537188cabfd16c091e6f1355ba2723bcad7b89e2269a813803ee204babe68df99b5542be257c96002b61d3b8c4b9ab2a9e81c305cb42ad9df86473746beed4ac74a6ac6947e9d54bdea46b713a9b447a0fb022e4a2c003d9dd9f493d607721a5399c862ce2d9c9216fc5adfec265c89b387a9cd115faee9850aa5a5699d51d880bf7b42ba69e98298b2d5a3f243523d50d1ea3a4cec6fd0c1ddb455bdd04a6461bc99efc9d3590203010001a3233021300f0603551d130101ff040530030101ff300e0603551d0f0101ff040403020106300d06092a864886f70d01010b05000382010100377c7e52265c864afaa8b63518aeafbf19df11a546561f36f2aab540471c1343a5334c644b877fdb326617fe80317cf7caf69845c0df3a7775a1dc5d598b70c3ea9932bea406b7c30deb32aa832635653ba15d4b7cb04530f9acb1b2ff88af089efc827921b579c94d9e8cdc5ad95f2019e8807c5f9d52ff347b7e04f453cffcb98129b8dd67e2053fc9121a8e5620f2e932f440f5474dcb47fd1294b5b258d02c0aae8cdabe7692ff2656d429323777368e98ef62edee86b8a1315d5ac72ea85a2c80784b402ef0a9a7f46adafb117993729003be63e5e6f3d519af378f8334e48a293247c36c8e3a3ec93a79c68a73a12d1da2f55de366b21709a30a9ad678	\\x3082017d3067020101300d06092a864886f70d01010b050030233121301f06035504030c184578616d706c6520436c656172696e67686f757365204341170d3230303130313030303030305a180f32303939303130313030303030305aa00e300c300a0603551d140403020101300d06092a864886f70d01010b0500038201010084a9ab3b31bfd6604cb53a0e7449243159b168c2df6934239e7dd3086c71b061fba15688066ccd38da60806cbaaff4da559ff3b67e7e76605d2881179a3a7cf48169d3a7620dc2d902e4ef4e28f12cd464a485b4e8bbd0bef9be9200399a53d7155b1baa76bf860cc9dad94504ae3646e8387ef8d0e2a7bae0ad7c676b0ecaf33a623f43915a05ea25112c990deb45a80272f33810d0231c854c11721b6c964c9c5d59c9d6e440219dc283bb89d48dc3b34ca789ee2d65410f241f84ae57cbfc96442f41fec643d006ac2ce5332b453bfa4ad6f6a47dd1c54f06c08c0afc39495b821be2fddaddbebcdbd627fc27288664dc953d70ce3d8f79289cf18372b85e
\.
COPY epp.tmch_list (kind, validator, created_at, loaded_at, entries) FROM stdin;
smdrl	tmch	2020-01-01 00:00:00+00	2029-01-01 00:00:00+00	1
dnl	tmch	2020-01-01 00:00:00+00	2029-01-01 00:00:00+00	3
\.
COPY epp_internal.account (registrar, currency, balance) FROM stdin;
ClientY	USD	-22.00
ClientX	USD	-47.50
\.
COPY epp_internal.delayed_fee (application, item, registrar, amount, currency, class, description, lang, refundable) FROM stdin;
162288c6-23d7-406b-9817-30ec0a1dd82e	base	ClientX	30.00	USD	standard	\N	\N	t
d63fdc94-07b5-4cdf-9966-5837c49be588	base	ClientY	30.00	USD	standard	\N	\N	t
085cd1eb-89fd-4c62-9bae-1230f4e11676	base	ClientX	30.00	USD	standard	\N	\N	t
\.
COPY epp_internal.grace (starts_at, ends_at, old_expiry, period, name, kind, charges) FROM stdin;
2030-01-01 00:00:00+00	2030-02-15 00:00:00+00	2030-01-01 00:00:00+00	1y	free.unpriced	autoRenewPeriod	{}
2030-01-01 00:00:00+00	2030-02-15 00:00:00+00	2030-01-01 00:00:00+00	1y	renewed.example	autoRenewPeriod	{13}
2030-01-10 00:00:00+00	2030-01-15 00:00:00+00	2031-01-01 00:00:00+00	1y	a.example	renewPeriod	{16}
2030-01-10 00:00:00+00	2030-01-15 00:00:00+00	\N	2y	xn--bcher-kva.example	addPeriod	{17}
2030-01-10 00:00:00+00	2030-01-15 00:00:00+00	2031-01-01 00:00:00+00	1y	moved.example	transferPeriod	{18}
2030-01-10 00:00:00+00	2030-01-15 00:00:00+00	\N	1y	acme-tools.dawn	addPeriod	{22,24}
2030-01-10 00:00:00+00	2030-01-15 00:00:00+00	\N	1y	acme.noted	addPeriod	{}
2030-01-10 00:00:00+00	2030-01-15 00:00:00+00	\N	1y	own.outside	addPeriod	{25}
2030-01-10 00:00:00+00	2030-02-24 00:00:00+00	\N	1y	old.outside	autoRenewPeriod	{27}
\.
COPY epp_internal.held_application (id, period, svtrid, charges) FROM stdin;
162288c6-23d7-406b-9817-30ec0a1dd82e	1y	069c82f065e2f570d8afcdb2	{20}
d63fdc94-07b5-4cdf-9966-5837c49be588	1y	069c82f065e2f570d8afcdb3	{21}
085cd1eb-89fd-4c62-9bae-1230f4e11676	1y	069c82f065e2f570d8afcdb5	{23}
4a63b243-39b8-413c-b236-bca5acb5ce1c	1y	069c82f065e2f570d8afcdb6	{}
\.
COPY epp_internal.held_transfer (name, registrar, period, charges) FROM stdin;
moving.example	ClientY	1y	{19}
own.outside	ClientY	1y	{26}
\.
COPY epp_internal.launch_name (name, application, sponsor, gaining) FROM stdin;
acme.dawn	\N	\N	\N
coded.dawn	\N	\N	\N
coded.noted	\N	\N	\N
acme-tools.dawn	960b6565-a098-49fe-83ce-f0e8fa585260	ClientX	\N
acme.noted	ea0a8a74-1797-4c8a-bdbd-e643ac3b30df	ClientX	\N
\.
COPY epp_internal.link (domain, application, org, applicant, role, role_name, contact, host, "position") FROM stdin;
\N	\N	leaving	\N	admin	\N	ana	\N	1
a.example	\N	\N	\N	registrant	\N	ana	\N	1
a.example	\N	\N	\N	ns	\N	\N	H3-FULL	2
a.example	\N	\N	\N	ns	\N	\N	H17-FULL	3
\N	162288c6-23d7-406b-9817-30ec0a1dd82e	\N	ClientX	ns	\N	\N	H3-FULL	1
\N	d63fdc94-07b5-4cdf-9966-5837c49be588	\N	ClientY	ns	\N	\N	H3-FULL	1
\N	085cd1eb-89fd-4c62-9bae-1230f4e11676	\N	ClientX	ns	\N	\N	H3-FULL	1
\N	4a63b243-39b8-413c-b236-bca5acb5ce1c	\N	ClientX	ns	\N	\N	H3-FULL	1
acme-tools.dawn	\N	\N	\N	ns	\N	\N	H3-FULL	1
\.
COPY epp_internal.maintenance (id, name, types, systems, environment, environment_name, starts_at, ends_at, reason, detail, descriptions, tlds, reconnect, code_change, remind_before, created_at, updated_at, uuid, stage) FROM stdin;
past	\N	\N	{"(EPP,epp.nic.example,full)"}	production	\N	2029-06-01 00:00:00+00	2029-06-02 00:00:00+00	planned	\N	{"(\\"Größere \\"\\"Platten\\"\\" \\\\\\\\ <neu>\\",de,plain)"}	\N	f	f	1 day	2029-01-01 00:00:00+00	\N	c6c44f75-e5ec-4793-9985-96a137dc1497	ended
ahead	New disks	\N	{"(EPP,epp.nic.example,full)"}	production	\N	2030-02-01 00:00:00+00	2030-02-02 00:00:00+00	planned	\N	{"(\\"Zwei\nZeilen\\",de,plain)"}	\N	f	f	1 day	2029-01-01 00:00:00+00	2030-01-10 00:00:00+00	7631bd2f-97fa-4034-a6d9-87ae5fce7bfb	announced
\.
COPY epp_internal.org_reference (kind, name, role, org) FROM stdin;
domain	a.example	reseller	shop
application	162288c6-23d7-406b-9817-30ec0a1dd82e	reseller	top
application	d63fdc94-07b5-4cdf-9966-5837c49be588	reseller	top
application	085cd1eb-89fd-4c62-9bae-1230f4e11676	reseller	top
application	4a63b243-39b8-413c-b236-bca5acb5ce1c	reseller	top
domain	acme-tools.dawn	reseller	top
\.
COPY epp_internal.password (registrar, rounds, salt, hash) FROM stdin;
ClientX	100000	\\x96b01365245607416bfb2ce3c2ecad65	\\x512399601413a3f644e553132d52d267c72ba0941ab0145d6e229237ee9602c7
\.
COPY epp_internal.poll_snapshot (id, data) FROM stdin;
1	{"at": "2029-01-01T00:00:00+00:00", "event": {"id": "past", "name": null, "tlds": null, "uuid": "c6c44f75-e5ec-4793-9985-96a137dc1497", "types": null, "detail": null, "reason": "planned", "ends_at": "2029-06-02T00:00:00+00:00", "systems": [{"host": "epp.nic.example", "name": "EPP", "impact": "full"}], "reconnect": false, "starts_at": "2029-06-01T00:00:00+00:00", "created_at": "2029-01-01T00:00:00+00:00", "updated_at": null, "code_change": false, "environment": "production", "descriptions": [{"body": "Größere \\"Platten\\" \\\\ <neu>", "lang": "de", "type": "plain"}], "environment_name": null}, "zones": ["dawn", "example", "noted", "outside", "unpriced"], "poll_type": "create"}
2	{"at": "2029-01-01T00:00:00+00:00", "event": {"id": "ahead", "name": null, "tlds": null, "uuid": "7631bd2f-97fa-4034-a6d9-87ae5fce7bfb", "types": null, "detail": null, "reason": "planned", "ends_at": "2030-02-02T00:00:00+00:00", "systems": [{"host": "epp.nic.example", "name": "EPP", "impact": "full"}], "reconnect": false, "starts_at": "2030-02-01T00:00:00+00:00", "created_at": "2029-01-01T00:00:00+00:00", "updated_at": null, "code_change": false, "environment": "production", "descriptions": [{"body": "Zwei\\nZeilen", "lang": "de", "type": "plain"}], "environment_name": null}, "zones": ["dawn", "example", "noted", "outside", "unpriced"], "poll_type": "create"}
3	{"at": "2029-05-31T00:00:00+00:00", "event": {"id": "past", "name": null, "tlds": null, "uuid": "c6c44f75-e5ec-4793-9985-96a137dc1497", "types": null, "detail": null, "reason": "planned", "ends_at": "2029-06-02T00:00:00+00:00", "systems": [{"host": "epp.nic.example", "name": "EPP", "impact": "full"}], "reconnect": false, "starts_at": "2029-06-01T00:00:00+00:00", "created_at": "2029-01-01T00:00:00+00:00", "updated_at": null, "code_change": false, "environment": "production", "descriptions": [{"body": "Größere \\"Platten\\" \\\\ <neu>", "lang": "de", "type": "plain"}], "environment_name": null}, "zones": ["dawn", "example", "noted", "outside", "unpriced"], "poll_type": "courtesy"}
4	{"at": "2029-06-02T00:00:00+00:00", "event": {"id": "past", "name": null, "tlds": null, "uuid": "c6c44f75-e5ec-4793-9985-96a137dc1497", "types": null, "detail": null, "reason": "planned", "ends_at": "2029-06-02T00:00:00+00:00", "systems": [{"host": "epp.nic.example", "name": "EPP", "impact": "full"}], "reconnect": false, "starts_at": "2029-06-01T00:00:00+00:00", "created_at": "2029-01-01T00:00:00+00:00", "updated_at": null, "code_change": false, "environment": "production", "descriptions": [{"body": "Größere \\"Platten\\" \\\\ <neu>", "lang": "de", "type": "plain"}], "environment_name": null}, "zones": ["dawn", "example", "noted", "outside", "unpriced"], "poll_type": "end"}
5	{"at": "2030-01-10T00:00:00+00:00", "event": {"id": "ahead", "name": "New disks", "tlds": null, "uuid": "7631bd2f-97fa-4034-a6d9-87ae5fce7bfb", "types": null, "detail": null, "reason": "planned", "ends_at": "2030-02-02T00:00:00+00:00", "systems": [{"host": "epp.nic.example", "name": "EPP", "impact": "full"}], "reconnect": false, "starts_at": "2030-02-01T00:00:00+00:00", "created_at": "2029-01-01T00:00:00+00:00", "updated_at": "2030-01-10T00:00:00+00:00", "code_change": false, "environment": "production", "descriptions": [{"body": "Zwei\\nZeilen", "lang": "de", "type": "plain"}], "environment_name": null}, "zones": ["dawn", "example", "noted", "outside", "unpriced"], "poll_type": "update"}
\.
COPY epp_internal.poll_queue (id, queued_at, snapshot, registrar, message, data, extension, service, payload) FROM stdin;
1	2029-01-01 00:00:00+00	1	ClientX	Registry maintenance created	\N	\N	maintenance	\N
2	2029-01-01 00:00:00+00	1	ClientY	Registry maintenance created	\N	\N	maintenance	\N
3	2029-01-01 00:00:00+00	2	ClientX	Registry maintenance created	\N	\N	maintenance	\N
4	2029-01-01 00:00:00+00	2	ClientY	Registry maintenance created	\N	\N	maintenance	\N
5	2029-05-31 00:00:00+00	3	ClientX	Registry maintenance courtesy reminder	\N	\N	maintenance	\N
6	2029-05-31 00:00:00+00	3	ClientY	Registry maintenance courtesy reminder	\N	\N	maintenance	\N
7	2029-06-02 00:00:00+00	4	ClientX	Registry maintenance ended	\N	\N	maintenance	\N
8	2029-06-02 00:00:00+00	4	ClientY	Registry maintenance ended	\N	\N	maintenance	\N
9	2029-12-06 00:00:00+00	\N	ClientX	Domain purged.example purged	<domain:panData xmlns:domain="urn:ietf:params:xml:ns:domain-1.0"><domain:name paResult="1">purged.example</domain:name><domain:paTRID><clTRID xmlns="urn:ietf:params:xml:ns:epp-1.0">ABC-12345</clTRID><svTRID xmlns="urn:ietf:params:xml:ns:epp-1.0">069c82f065e2f570d8afcda4</svTRID></domain:paTRID><domain:paDate>2029-12-06T00:00:00Z</domain:paDate></domain:panData>	\N	\N	\N
10	2030-01-10 00:00:00+00	\N	ClientX	Transfer of moved.example requested	<domain:trnData xmlns:domain="urn:ietf:params:xml:ns:domain-1.0"><domain:name>moved.example</domain:name><domain:trStatus>pending</domain:trStatus><domain:reID>ClientY</domain:reID><domain:reDate>2030-01-10T00:00:00Z</domain:reDate><domain:acID>ClientX</domain:acID><domain:acDate>2030-01-15T00:00:00Z</domain:acDate><domain:exDate>2032-01-01T00:00:00Z</domain:exDate></domain:trnData>	\N	\N	\N
11	2030-01-10 00:00:00+00	\N	ClientY	Low balance: -6.00 USD is below the threshold of 0.00 USD.	\N	\N	\N	\N
12	2030-01-10 00:00:00+00	\N	ClientX	Transfer of moving.example requested	<domain:trnData xmlns:domain="urn:ietf:params:xml:ns:domain-1.0"><domain:name>moving.example</domain:name><domain:trStatus>pending</domain:trStatus><domain:reID>ClientY</domain:reID><domain:reDate>2030-01-10T00:00:00Z</domain:reDate><domain:acID>ClientX</domain:acID><domain:acDate>2030-01-15T00:00:00Z</domain:acDate><domain:exDate>2032-01-01T00:00:00Z</domain:exDate></domain:trnData>	\N	\N	\N
13	2030-01-10 00:00:00+00	\N	ClientX	Transfer of moving requested	<contact:trnData xmlns:contact="urn:ietf:params:xml:ns:contact-1.0"><contact:id>moving</contact:id><contact:trStatus>pending</contact:trStatus><contact:reID>ClientY</contact:reID><contact:reDate>2030-01-10T00:00:00Z</contact:reDate><contact:acID>ClientX</contact:acID><contact:acDate>2030-01-15T00:00:00Z</contact:acDate></contact:trnData>	\N	\N	\N
14	2030-01-10 00:00:00+00	\N	ClientY	Transfer of moved.example approved	<domain:trnData xmlns:domain="urn:ietf:params:xml:ns:domain-1.0"><domain:name>moved.example</domain:name><domain:trStatus>clientApproved</domain:trStatus><domain:reID>ClientY</domain:reID><domain:reDate>2030-01-10T00:00:00Z</domain:reDate><domain:acID>ClientX</domain:acID><domain:acDate>2030-01-10T00:00:00Z</domain:acDate><domain:exDate>2032-01-01T00:00:00Z</domain:exDate></domain:trnData>	\N	\N	\N
15	2030-01-10 00:00:00+00	\N	ClientX	Application allocated.	<domain:panData xmlns:domain="urn:ietf:params:xml:ns:domain-1.0"><domain:name paResult="1">acme-tools.dawn</domain:name><domain:paTRID><clTRID xmlns="urn:ietf:params:xml:ns:epp-1.0">ABC-12345</clTRID><svTRID xmlns="urn:ietf:params:xml:ns:epp-1.0">069c82f065e2f570d8afcdb4</svTRID></domain:paTRID><domain:paDate>2030-01-10T00:00:00Z</domain:paDate></domain:panData>	<launch:infData xmlns:launch="urn:ietf:params:xml:ns:launch-1.0"><launch:phase>sunrise</launch:phase><launch:applicationID>960b6565-a098-49fe-83ce-f0e8fa585260</launch:applicationID><launch:status s="allocated"/></launch:infData>	\N	\N
16	2030-01-10 00:00:00+00	\N	ClientX	The registry changed domain a.example	<domain:infData xmlns:domain="urn:ietf:params:xml:ns:domain-1.0"><domain:name>a.example</domain:name><domain:roid>D16-FULL</domain:roid><domain:status s="serverHold">By order</domain:status><domain:registrant>ana</domain:registrant><domain:ns><domain:hostObj>ns.dns.test</domain:hostObj><domain:hostObj>ns.a.example</domain:hostObj></domain:ns><domain:host>ns.a.example</domain:host><domain:clID>ClientX</domain:clID><domain:crID>ClientX</domain:crID><domain:crDate>2029-01-01T00:00:00Z</domain:crDate><domain:upDate>2030-01-10T00:00:00Z</domain:upDate><domain:exDate>2032-01-01T00:00:00Z</domain:exDate><domain:authInfo><domain:pw/></domain:authInfo></domain:infData>	<secDNS:infData xmlns:secDNS="urn:ietf:params:xml:ns:secDNS-1.1"><secDNS:dsData><secDNS:keyTag>1</secDNS:keyTag><secDNS:alg>13</secDNS:alg><secDNS:digestType>2</secDNS:digestType><secDNS:digest>ABABABABABABABABABABABABABABABABABABABABABABABABABABABABABABABAB</secDNS:digest></secDNS:dsData></secDNS:infData><changePoll:changeData xmlns:changePoll="urn:ietf:params:xml:ns:changePoll-1.0" state="after"><changePoll:operation>update</changePoll:operation><changePoll:date>2030-01-10T00:00:00Z</changePoll:date><changePoll:svTRID>069c82f065e2f570d8afcdbf</changePoll:svTRID><changePoll:who>postgres</changePoll:who></changePoll:changeData>	\N	\N
17	2030-01-10 00:00:00+00	5	ClientX	Registry maintenance updated	\N	\N	maintenance	\N
18	2030-01-10 00:00:00+00	5	ClientY	Registry maintenance updated	\N	\N	maintenance	\N
19	2030-01-10 00:00:00+00	\N	ClientY	Fees & terms\tchange \\ soon	\N	\N	\N	\N
\.
COPY epp_internal.poll_tally (change, registrar) FROM stdin;
1	ClientX
1	ClientY
1	ClientX
1	ClientY
1	ClientX
1	ClientY
1	ClientX
1	ClientY
1	ClientX
1	ClientX
1	ClientY
1	ClientX
1	ClientX
1	ClientY
1	ClientX
1	ClientX
1	ClientX
1	ClientY
1	ClientY
\.
COPY epp_internal.tmch_entry (item, kind, validator, lookup_key, listed_at) FROM stdin;
3-1	smdrl	tmch	\N	2020-01-01 00:00:00+00
acme	dnl	tmch	2020010100/a/b/c/acme0000000001	2020-01-01 00:00:00+00
acme-tools	dnl	tmch	2020010100/a/b/c/acme-tools0000000001	2020-01-01 00:00:00+00
xn--bcher-kva	dnl	tmch	2020010100/a/b/c/xn--bcher-kva0000000001	2020-01-01 00:00:00+00
\.
COPY epp_internal.unpriced_renewal (at, name, registrar, period, reason) FROM stdin;
2030-01-01 00:00:00+00	free.unpriced	ClientX	1y	renew has no price in USD
\.
COPY epp_internal.used_reference (registrar, series, reference) FROM stdin;
ClientX	payment	wire-1
ClientX	charge	old-2030
\.
SELECT pg_catalog.setval('epp.ledger_id_seq', 27, true);
SELECT pg_catalog.setval('epp.pending_action_id_seq', 1, true);
SELECT pg_catalog.setval('epp_internal.poll_queue_id_seq', 19, true);
SELECT pg_catalog.setval('epp_internal.poll_snapshot_id_seq', 5, true);
SELECT pg_catalog.setval('epp_internal.roid_number', 26, true);
