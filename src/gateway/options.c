/* The command line. */
#include "options.h"

#include <ctype.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common.h"

#define SEE_HELP "; see " PROGRAM " --help"
#define MAX_TIMEOUT (7 * 24 * 60 * 60)

Options options = {
	.pool_size = 16,
	.max_clients = 2000,
	.handshake_timeout = 10,
	.login_timeout = 120,
	.idle_timeout = 3600,
	.frame_timeout = 60,
};

static const struct option flags[] = {
	{"listen", required_argument, NULL, 'l'},
	{"cert", required_argument, NULL, 'c'},
	{"key", required_argument, NULL, 'k'},
	{"ca", required_argument, NULL, 'a'},
	{"db", required_argument, NULL, 'd'},
	{"pool-size", required_argument, NULL, 'p'},
	{"max-clients", required_argument, NULL, 'm'},
	{"handshake-timeout", required_argument, NULL, 'H'},
	{"login-timeout", required_argument, NULL, 'L'},
	{"idle-timeout", required_argument, NULL, 'I'},
	{"frame-timeout", required_argument, NULL, 'F'},
	{"help", no_argument, NULL, 'h'},
	{"version", no_argument, NULL, 'V'},
	{NULL, 0, NULL, 0},
};

static void
print_help(const Options *defaults)
{
	printf(PROGRAM
		   " carries EPP over TLS (RFC 5734) to a database with epp_ext.\n\n"
		   "Usage:\n"
		   "  " PROGRAM " --listen HOST:PORT --cert FILE --key FILE --db CONNINFO [OPTION]...\n\n"
		   "Options:\n"
		   "  --listen HOST:PORT        192.0.2.1:700, [2001:db8::1]:700 or *:700; may repeat\n"
		   "  --cert FILE               the server's certificate and its intermediates (PEM)\n"
		   "  --key FILE                its private key (PEM, without a passphrase)\n"
		   "  --ca FILE                 demand a client certificate from one of these CAs\n"
		   "  --db CONNINFO             a libpq connection string or URI\n"
		   "  --pool-size N             database connections (default %d)\n"
		   "  --max-clients N           clients connected at once (default %d)\n"
		   "  --handshake-timeout SECS  time for the TLS handshake (default %d)\n"
		   "  --login-timeout SECS      time from the greeting to a login (default %d)\n"
		   "  --idle-timeout SECS       time between frames (default %d)\n"
		   "  --frame-timeout SECS      time to send or to take one frame (default %d)\n"
		   "  -h, --help                show this help\n"
		   "  -V, --version             show the version\n\n"
		   "SIGHUP loads the certificates again. SIGTERM and SIGINT stop it cleanly.\n",
		   defaults->pool_size, defaults->max_clients, defaults->handshake_timeout,
		   defaults->login_timeout, defaults->idle_timeout, defaults->frame_timeout);
}

int
parse_number(const char *text, int max)
{
	char *end;
	long number = strtol(text, &end, 10);

	return isdigit((unsigned char) *text) && *end == '\0' && number <= max ? (int) number : -1;
}

static int
number_between(const char *flag, int min, int max)
{
	int number = parse_number(optarg, max);

	if (number < min)
		fatal("--%s takes a whole number from %d to %d", flag, min, max);
	return number;
}

/* Only a name is quoted: a stray word may be part of a connection string, with its password. */
static void
refuse_argument(const char *complaint, const char *argument)
{
	fatal("%s \"%.*s\"" SEE_HELP, complaint, (int) strcspn(argument, "=:"), argument);
}

static void
set_option(const struct option *flag)
{
	switch (flag->val)
	{
		case 'l':
			if (options.listen_count == MAX_LISTEN)
				fatal("--listen may be given at most %d times", MAX_LISTEN);
			options.listen[options.listen_count++] = optarg;
			break;
		case 'c':
			options.cert = optarg;
			break;
		case 'k':
			options.key = optarg;
			break;
		case 'a':
			options.ca = optarg;
			break;
		case 'd':
			options.db = optarg;
			break;
		case 'p':
			options.pool_size = number_between(flag->name, 2, 1000);
			break;
		case 'm':
			options.max_clients = number_between(flag->name, 1, 1000000);
			break;
		case 'H':
			options.handshake_timeout = number_between(flag->name, 1, MAX_TIMEOUT);
			break;
		case 'L':
			options.login_timeout = number_between(flag->name, 1, MAX_TIMEOUT);
			break;
		case 'I':
			options.idle_timeout = number_between(flag->name, 1, MAX_TIMEOUT);
			break;
		case 'F':
			options.frame_timeout = number_between(flag->name, 1, MAX_TIMEOUT);
			break;
	}
}

static void
require(const char *flag, const char *value)
{
	if (value == NULL)
		fatal("--%s is required" SEE_HELP, flag);
}

void
options_parse(int argc, char **argv)
{
	const Options defaults = options;
	int position = optind;
	int index = 0;
	int letter;

	while ((letter = getopt_long(argc, argv, "+:hV", flags, &index)) != -1)
	{
		switch (letter)
		{
			case 'h':
				print_help(&defaults);
				exit(EXIT_SUCCESS);
			case 'V':
				puts(PROGRAM " " EPP_VERSION);
				exit(EXIT_SUCCESS);
			case '?':
				refuse_argument("unknown option", argv[position]);
				break;
			case ':':
				refuse_argument("a value must follow", argv[position]);
				break;
			default:
				set_option(&flags[index]);
		}
		position = optind;
	}
	if (optind < argc)
		refuse_argument("unexpected argument", argv[optind]);
	require("listen", options.listen[0]);
	require("cert", options.cert);
	require("key", options.key);
	require("db", options.db);
}
