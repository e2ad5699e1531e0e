ACLOCAL_AMFLAGS = -I m4
SUBDIRS = core plugins . tests

# The command as it runs from the build tree: linked in place, with no libtool wrapper script.
noinst_PROGRAMS = ails
ails_SOURCES =
ails_LDADD = core/libcommand.la
ails_LDFLAGS = -no-install -Wl,--whole-archive,core/.libs/libcommand.a,--no-whole-archive

pkgconfig_DATA = ails.pc
man1_MANS = ails.1
CLEANFILES = ails.1

ails.1: ails$(EXEEXT)
	$(AM_V_GEN)./ails$(EXEEXT) --man >$@.new && mv $@.new $@

# docs/components.md is made from the declarations of the shipped plugins.
.PHONY: components
components: all
	{ sed '/^<!-- generated/q' $(srcdir)/docs/components.md && \
	  AILS_PLUGIN_PATH= ./ails$(EXEEXT) plugins --markdown; } >components.new
	mv components.new $(srcdir)/docs/components.md

# Headers, presets and pages are taken by the folder, so that a new one needs no line here.
EXTRA_DIST = LICENSE README.md bootstrap completion conf docs include .ci .clang-format .clang-tidy
completiondir = $(datadir)/bash-completion/completions
folders = 'include/ails $(pkgincludedir)' 'conf $(presetdir)' 'docs $(docdir)/docs' \
	'docs/examples $(docdir)/docs/examples'
each_file = for pair in $(folders); do \
	target="$(DESTDIR)$$(echo "$$pair" | cut -d' ' -f2-)"; for file in $(srcdir)/$${pair%% *}/*.*
doc_DATA = LICENSE README.md

install-data-local:
	$(each_file); do $(MKDIR_P) "$$target" && $(INSTALL_DATA) $$file "$$target" || exit; done; done
	$(MKDIR_P) "$(DESTDIR)$(completiondir)"
	$(INSTALL_DATA) $(srcdir)/completion/ails.bash "$(DESTDIR)$(completiondir)/ails"

uninstall-local:
	$(each_file); do rm -f "$$target/$${file##*/}"; done; done
	rm -f "$(DESTDIR)$(completiondir)/ails"
