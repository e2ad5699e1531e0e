ACLOCAL_AMFLAGS = -I m4
SUBDIRS = core plugins . tests

# The command as it runs from the build tree: linked in place, with no libtool wrapper script.
noinst_PROGRAMS = ails
ails_SOURCES =
ails_LDADD = core/libcommand.la
ails_LDFLAGS = -no-install -Wl,--whole-archive,core/.libs/libcommand.a,--no-whole-archive

# Headers and presets are taken by the folder, so that a new one needs no line here.
EXTRA_DIST = LICENSE bootstrap conf include

install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(pkgincludedir)" "$(DESTDIR)$(presetdir)"
	$(INSTALL_DATA) $(srcdir)/include/ails/*.h "$(DESTDIR)$(pkgincludedir)"
	$(INSTALL_DATA) $(srcdir)/conf/*.ini "$(DESTDIR)$(presetdir)"

uninstall-local:
	for file in $(srcdir)/include/ails/*.h; do rm -f "$(DESTDIR)$(pkgincludedir)/$${file##*/}"; done
	for file in $(srcdir)/conf/*.ini; do rm -f "$(DESTDIR)$(presetdir)/$${file##*/}"; done
