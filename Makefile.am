ACLOCAL_AMFLAGS = -I m4
SUBDIRS = core cli plugins python . tests

# The command as it runs from the build tree: linked in place, with no libtool wrapper script.
noinst_PROGRAMS = ails
ails_SOURCES =
ails_LDADD = cli/libcommand.la
ails_LDFLAGS = -no-install

pkgconfig_DATA = ails.pc
# The command writes its own man page, so it must be able to run here.
if !CROSS_COMPILING
man1_MANS = ails.1
endif
CLEANFILES = ails.1
DISTCLEANFILES = settings.stamp

ails.1: ails$(EXEEXT)
	$(AM_V_GEN)./ails$(EXEEXT) --man >$@.new && mv $@.new $@

# docs/components.md is made from the declarations of the shipped plugins.
.PHONY: components
components: all
	{ sed '/^<!-- generated/q' $(srcdir)/docs/components.md && \
	  AILS_PLUGIN_PATH= ./ails$(EXEEXT) plugins --markdown; } >components.new
	mv components.new $(srcdir)/docs/components.md

# Headers, presets and pages are taken by the folder, so that a new one needs no line here.
EXTRA_DIST = LICENSE README.md bootstrap pyproject.toml completion conf docs include \
	.ci .clang-format .clang-tidy .flake8
completiondir = $(datadir)/bash-completion/completions
doc_DATA = LICENSE README.md

# Begins a loop over those files, with $$from and $$to set.
each_file = (cd $(srcdir) && find include conf docs -type f ! -name '*~') | \
	while read -r file; do \
	    from=$(srcdir)/$$file rest=$$(echo "$$file" | cut -d/ -f2-); \
	    case $$file in \
	    include/*) to="$(DESTDIR)$(includedir)/$$rest" ;; \
	    conf/*) to="$(DESTDIR)$(presetdir)/$$rest" ;; \
	    docs/*) to="$(DESTDIR)$(docdir)/$$file" ;; \
	    esac;

# Sets $$command to the name under which the command is installed, and $$to to its completion.
completion = command=$$(echo ails | sed '$(transform)'); to="$(DESTDIR)$(completiondir)/$$command";

install-data-local:
	$(completion) $(MKDIR_P) "$${to%/*}" && rm -f "$$to" && \
	    sed "/^complete /s/ails\$$/$$command/" $(srcdir)/completion/ails.bash >"$$to" && chmod 644 "$$to"
	$(each_file) $(MKDIR_P) "$${to%/*}" && $(INSTALL_DATA) "$$from" "$$to" || exit; done

uninstall-local:
	$(completion) rm -f "$$to"
	$(each_file) rm -f "$$to"; done
