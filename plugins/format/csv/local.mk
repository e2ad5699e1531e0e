# The reader of tables.
plugin += format/csv.so
format_csv_so_LDADD = common/libreading.a $(CSV_LIBS)
format_csv_so_SOURCES = format/csv/csv.c format/csv/csv.h format/csv/access.c \
	format/csv/calendar.c format/csv/cells.c format/csv/fleet.c format/csv/headings.c \
	format/csv/matrix.c format/csv/others.c format/csv/roles.c format/csv/roles.h \
	format/csv/scales.c format/csv/sheet.c format/csv/sheet.h format/csv/split.c \
	format/csv/stops.c format/csv/goods.c format/csv/measures.c format/csv/profiles.c \
	format/csv/trips.c \
	format/csv/totals.c format/csv/types.c format/csv/windows.c format/csv/windows.h
