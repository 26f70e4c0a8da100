SELECT demo.scene('A check with prices', $$
    Each exchange below is one call of epp.execute(registrar, frame). C: is what the registrar
    sent and S: what the database answered. ClientX, which has 500 USD on account, asks whether
    two names are free and what two years would cost.
$$);
SELECT demo.exchange('ClientX', 1000, test.domain_check('plain.example', 'gold.example'), $$
    <fee:check>
      <fee:command name="create"><fee:period unit="y">2</fee:period></fee:command>
    </fee:check>
$$);

SELECT demo.scene('A charged create', $$
    It registers the cheaper name and agrees to the fee. The domain and the charge are written in
    one transaction, and the response reports the new balance.
$$);
SELECT demo.exchange('ClientX', 1000, test.domain_create('plain.example', '2y'),
                     '<fee:create><fee:fee>20.00</fee:fee></fee:create>');

SELECT demo.scene('A refusal', $$
    It offers the same fee for the premium name. The command is refused with a reason, and
    nothing is created or charged.
$$);
SELECT demo.exchange('ClientX', 2004, test.domain_create('gold.example', '2y'),
                     '<fee:create><fee:fee>20.00</fee:fee></fee:create>');

\echo The ledger has the payment and the one charge:
\echo
\pset format aligned
\pset tuples_only off
SELECT kind, name, amount, currency FROM epp.ledger WHERE registrar = 'ClientX' ORDER BY id;
