packagedir = $(pythondir)/ails
dist_package_DATA = ails/__init__.py ails/_build.py ails/_command.py ails/_config.py \
	ails/_fingerprint.py ails/_instance.py ails/_library.py ails/_operators.py ails/_pickling.py \
	ails/_result.py ails/_run.py ails/_solve.py ails/_structs.py ails/_study.py ails/py.typed
EXTRA_DIST = pyproject.toml backend/ails_backend.py

# By this file the package finds the library of its own prefix.
install-data-hook:
	echo '$(libdir)' >"$(DESTDIR)$(packagedir)/libdir.txt"

uninstall-hook:
	rm -rf "$(DESTDIR)$(packagedir)/libdir.txt" "$(DESTDIR)$(packagedir)/__pycache__"
	-rmdir "$(DESTDIR)$(packagedir)"
