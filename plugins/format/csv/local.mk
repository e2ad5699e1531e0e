# The reader of tables.
plugin += format/csv.so
format_csv_so_LDADD = common/libtables.a common/libreading.a common/librules.a $(CSV_LIBS) $(JANSSON_LIBS)
format_csv_so_SOURCES = format/csv/csv.c format/csv/csv.h format/csv/access.c format/csv/cells.c \
	format/csv/fleet.c format/csv/goods.c format/csv/headings.c format/csv/ids.c \
	format/csv/layout.c format/csv/matrix.c format/csv/measures.c format/csv/others.c \
	format/csv/profiles.c format/csv/roles.c format/csv/roles.h format/csv/scales.c \
	format/csv/sheet.c format/csv/sheet.h format/csv/stops.c format/csv/totals.c \
	format/csv/trips.c format/csv/types.c format/csv/windows.c
format_csv_so_SOURCES += format/csv/alternatives.c format/csv/batteries.c format/csv/chargers.c
format_csv_so_SOURCES += format/csv/stop-order.c
format_csv_so_SOURCES += format/csv/break-headings.c format/csv/breaks.c format/csv/openings.c \
	format/csv/stays.c format/csv/traffic.c

# What it needs, and knows nothing of stops or fleets.
noinst_LIBRARIES += common/libtables.a
common_libtables_a_SOURCES = common/reading/calendar.c common/reading/calendar.h \
	common/reading/strays.c common/reading/strays.h \
	common/text/cell-text.c common/text/cell-text.h \
	common/text/csv-split.c common/text/csv-split.h common/text/lists.c common/text/lists.h \
	common/text/lookup.c common/text/lookup.h common/text/road-json.c common/text/road-json.h
