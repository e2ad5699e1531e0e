# The formats, but for that of tables.
plugin += format/cordeau.so
plugin += format/dabia.so
plugin += format/generator.so
plugin += format/geojson.so
plugin += format/html.so
plugin += format/inspection.so
plugin += format/json.so
plugin += format/li-lim.so
plugin += format/prins.so
plugin += format/prodhon.so
plugin += format/pyvrp.so
plugin += format/route-sheet.so
plugin += format/schneider.so
plugin += format/solomon.so
plugin += format/solution.so
plugin += format/svg.so
plugin += format/taillard.so
plugin += format/trace.so
plugin += format/vroom.so
plugin += format/vrplib.so

header += common/text/csv-cells.h
header += common/writing/depots.h

# What the formats share.
noinst_LIBRARIES += common/libreading.a
common_libreading_a_SOURCES = common/text/words.c common/text/words.h
common_libreading_a_SOURCES += common/text/clock.c common/text/clock.h common/text/units.c common/text/units.h
common_libreading_a_SOURCES += common/writing/plan-view.c common/writing/plan-view.h common/reading/reader.c common/reading/reader.h
common_libreading_a_SOURCES += common/reading/row-queue.c common/reading/row-queue.h common/reading/rows.c common/reading/rows.h
common_libreading_a_SOURCES += common/reading/shipment-rows.c common/reading/shipment-rows.h
common_libreading_a_SOURCES += common/reading/saved-plan.c common/reading/saved-plan.h

format_dabia_so_LDADD = common/libreading.a $(JANSSON_LIBS)
format_geojson_so_LDADD = common/libreading.a $(JANSSON_LIBS)
format_geojson_so_SOURCES = format/json/geojson.c format/json/describe.c
format_html_so_SOURCES = format/html/html.c format/html/page.h format/html/timeline.c format/svg/map.c
format_inspection_so_LDADD = common/libreading.a $(JANSSON_LIBS)
format_inspection_so_SOURCES = format/inspection/inspection.c format/inspection/inspection.h \
	format/inspection/contents.c format/inspection/text.c format/json/describe.c
format_json_so_LDADD = common/libreading.a $(JANSSON_LIBS)
format_json_so_SOURCES = format/json/json.c format/json/json.h format/json/read.c \
	format/json/describe.c format/json/describe.h format/json/stops.c format/json/history.c
format_pyvrp_so_SOURCES = format/pyvrp.c format/vrplib/write.c
format_svg_so_SOURCES = format/svg/svg.c format/svg/map.c format/svg/map.h
format_vroom_so_LDADD = common/librules.a common/libreading.a $(JANSSON_LIBS)
format_vroom_so_SOURCES = format/vroom/vroom.c format/vroom/vroom.h format/vroom/keys.c \
	format/vroom/problem.c format/vroom/fleet.c format/vroom/travel.c format/vroom/rules.c \
	format/vroom/steps.c format/vroom/answer.c format/json/describe.c
format_vrplib_so_SOURCES = format/vrplib/vrplib.c format/vrplib/vrplib.h format/vrplib/entries.c \
	format/vrplib/fleet.c format/vrplib/matrix.c format/vrplib/rounding.c format/vrplib/type.c \
	format/vrplib/write.c format/vrplib/write.h
