"""Alembic's entry. `acquisition.store.versions.upgrade` hands it an open transaction."""

from alembic import context

from acquisition.store.schema import metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    render_as_batch=True,
    transactional_ddl=True,
)
with context.begin_transaction():
    context.run_migrations()
