/*
 * Fees in a domain check (RFC 8748, sections 4 and 5.1.1).
 *
 * Names of one zone and class cost the same, so the answer is worked out for the first of them and
 * repeated for the rest.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "policy/phase.h"
#include "fee/check.h"
#include "fee/elements.h"
#include "fee/fee.h"

/* Names times commands, which is what the size of the response follows. */
#define MAX_CHECKED_FEES 50000

#define MAX_NAME_CHARACTERS 255

/* The answer for the names of one zone and class. */
typedef struct Answer
{
	const Zone *zone;
	const char *class;
	const char *denial; /* without the extension: why they are unavailable, else NULL */
	bool priced;        /* with it: whether every command could be */
	int start;          /* and where the response has their <fee:command> elements */
	int length;
} Answer;

typedef struct Checker
{
	Command *command;
	Probe *classes;
	List *answers;
	Question *questions;
	int question_count;
} Checker;

void
fee_ask(Order *order, const Question *question)
{
	if (question->command == FEE_CUSTOM &&
		(question->custom_name == NULL || question->custom_name[0] == '\0'))
		refuse(EPP_PARAMETER_MISSING, "a custom command needs its customName");

	order->command = question->command;
	order->custom_name = question->custom_name;
	order->period = question->period;
	order->phase = phase_asked(order->zone, question->phase, question->subphase, order->at);
	order->pending = phase_delays_fees(order->phase);
}

/* The response repeats these for every name, and the price list holds none that is longer. */
static const char *
read_name(const Element *element, const char *attribute)
{
	const char *name = xml_attribute(element, attribute);

	if (text_clip(name, MAX_NAME_CHARACTERS) != name)
		refuse(EPP_VALUE_RANGE, "a %s has at most %d characters", attribute, MAX_NAME_CHARACTERS);
	return name;
}

static void
read_questions(Checker *checker, const Element *check)
{
	int count = xml_count(check, "command");

	fee_require_currency(check, checker->command->client);
	if ((int64) count * list_length(checker->command->checks) > MAX_CHECKED_FEES)
		refuse(EPP_POLICY_ERROR, "a check may ask for at most %d fees: names times commands",
			   MAX_CHECKED_FEES);

	checker->questions = palloc(count * sizeof(Question));
	for_each_child(element, check, "command")
	{
		checker->questions[checker->question_count++] = (Question){
			.command = fee_command_named(xml_attribute(element, "name")),
			.custom_name = read_name(element, "customName"),
			.period = period_read(xml_child(element, "period")),
			.phase = xml_attribute(element, "phase"),
			.subphase = read_name(element, "subphase"),
		};
	}
}

static Order
order_for(const Command *command, const Zone *zone, const char *class)
{
	return (Order){.registrar = command->client, .zone = zone, .class = class, .at = command->now};
}

/* The answer that a name shares with others. `is_new` tells that it is yet to be worked out. */
static Answer *
answer_for(Checker *checker, const Check *check, bool *is_new)
{
	const char *class = STANDARD_CLASS;

	if (check->zone != NULL)
	{
		if (checker->classes == NULL)
			checker->classes = class_probe_open();
		class = class_probe_find(checker->classes, check->id);
	}

	*is_new = false;
	for_each_item(Answer, known, checker->answers)
	{
		if (known->zone == check->zone && strcmp(known->class, class) == 0)
			return known;
	}

	Answer *answer = palloc(sizeof(Answer));

	*answer = (Answer){.zone = check->zone, .class = class};
	checker->answers = lappend(checker->answers, answer);
	*is_new = true;
	return answer;
}

/* Why a create without the extension would fail in a phase, else NULL. */
static const char *
denial_in_phase(Order order, const Phase *phase)
{
	order.command = FEE_CREATE;
	order.phase = phase;

	Quote quote = quote_order(&order);

	if (quote.problem != NULL)
		return "No price is set";
	return quote.needs_offer ? "Fee extension required" : NULL;
}

/* Where the phase is in doubt, a name is available if any of the active ones would sell it. */
static const char *
denial(const Command *command, const Answer *answer, const Phase *asked)
{
	Order order = order_for(command, answer->zone, answer->class);
	const Phase *meant = asked != NULL ? asked : phase_implied(order.zone, order.at);
	const char *reason = NULL;

	if (meant != NULL)
		return denial_in_phase(order, meant);
	for_each_item(const Phase, phase, order.zone->phases)
	{
		if (!during_contains(phase->during, order.at))
			continue;
		reason = denial_in_phase(order, phase);
		if (reason == NULL)
			break;
	}
	return reason;
}

/* Section 4: a name is unavailable to a check without the extension if it is to such a create. */
static void
deny_names(Checker *checker)
{
	for_each_item(Check, check, checker->command->checks)
	{
		if (check->reason != NULL || check->zone == NULL || price_list(check->zone) == NULL)
			continue;

		bool is_new;
		Answer *answer = answer_for(checker, check, &is_new);

		if (is_new)
			answer->denial = denial(checker->command, answer, check->phase);
		check_deny(check, answer->denial);
	}
}

/* One <fee:command> of the response. */
typedef struct Reply
{
	const char *custom_name;
	const char *phase;
	const char *subphase;
	Quote quote;
} Reply;

static Reply
reply_to(const Question *question, Order order)
{
	Reply reply = {.phase = question->phase, .subphase = question->subphase};

	fee_ask(&order, question);
	reply.quote = quote_order(&order);
	if (question->command == FEE_CUSTOM)
		reply.custom_name = question->custom_name;
	if (order.zone != NULL && order.zone->has_phase_rows)
	{
		reply.phase = order.phase->phase;
		reply.subphase = order.phase->subphase;
	}
	return reply;
}

static void
write_reply(XmlWriter *out, const Reply *reply)
{
	const Quote *quote = &reply->quote;

	xml_begin(out, "command");
	xml_attr(out, "name", fee_command_name(quote->command));
	xml_attr(out, "customName", reply->custom_name);
	xml_attr(out, "phase", reply->phase);
	xml_attr(out, "subphase", reply->subphase);
	if (quote->problem == NULL && quote->standard)
		xml_attr_bool(out, "standard", true);
	if (quote->command != FEE_RESTORE)
		period_write(out, quote->period);
	fee_write_fees(out, quote->fees, quote->grace);
	xml_leaf(out, "reason", quote->problem);
	xml_end(out);
}

static void
begin_object(XmlWriter *out, const Check *check, const Answer *answer)
{
	xml_begin(out, "cd");
	xml_attr_bool(out, "avail", answer->priced);
	xml_leaf(out, "objID", check->spelling);
	xml_leaf(out, "class", answer->class);
}

/* Section 3.9: a command that cannot be priced does not stop the others. */
static void
write_first_of_kind(const Checker *checker, const Check *check, Answer *answer)
{
	XmlWriter *out = &checker->command->response.extension;
	Order order = order_for(checker->command, answer->zone, answer->class);
	Reply *replies = palloc(checker->question_count * sizeof(Reply));

	answer->priced = true;
	for (int i = 0; i < checker->question_count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		replies[i] = reply_to(&checker->questions[i], order);
		answer->priced &= replies[i].quote.problem == NULL;
	}

	begin_object(out, check, answer);
	answer->start = out->text.len;
	for (int i = 0; i < checker->question_count; i++)
		write_reply(out, &replies[i]);
	answer->length = out->text.len - answer->start;
	xml_end(out);
}

static void
write_another_of_kind(XmlWriter *out, const Check *check, const Answer *answer)
{
	char *commands = pnstrdup(out->text.data + answer->start, answer->length);

	begin_object(out, check, answer);
	xml_fragment(out, commands);
	xml_end(out);
	pfree(commands);
}

static void
write_check_data(Checker *checker)
{
	XmlWriter *out = &checker->command->response.extension;

	fee_begin_data(out, "chkData", checker->command->client);
	for_each_item(const Check, check, checker->command->checks)
	{
		bool is_new;
		Answer *answer = answer_for(checker, check, &is_new);

		if (is_new)
			write_first_of_kind(checker, check, answer);
		else
			write_another_of_kind(out, check, answer);
	}
	xml_end(out);
}

/* A registry with tables of its own must learn of a refusal before it runs. */
void
fee_check_before(Command *command)
{
	const Element *element = command->external ? command_extension(command, FEE_URI) : NULL;
	Checker checker = {.command = command};

	if (element == NULL)
		return;
	read_questions(&checker, element);
	for_each_item(const Check, check, command->checks)
	{
		Order order = order_for(command, check->zone, STANDARD_CLASS);

		for (int i = 0; i < checker.question_count; i++)
			fee_ask(&order, &checker.questions[i]);
	}
}

void
fee_check_after(Command *command)
{
	const Element *element = command_extension(command, FEE_URI);
	Checker checker = {.command = command};

	if (element != NULL)
	{
		read_questions(&checker, element);
		write_check_data(&checker);
	}
	else if (!command->taken_over)
		deny_names(&checker);

	if (checker.classes != NULL)
		probe_close(checker.classes);
}
