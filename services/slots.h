/* Included before all that mypyc generates, so that compiled code reads a message's fields quickly.
 *
 * mypyc knows nothing of msgspec's structs, and has Python look each field up by its name. A field
 * is a slot, at a fixed place in its object. This remembers the place for a class and a name, as
 * the interpreter does, until the class changes. Python still reads all else, and raises any error.
 */
#include <Python.h>

/* It relies on the interpreter's lock, and on version tags as these releases keep them. */
#if PY_VERSION_HEX < 0x030E0000 && !defined(Py_GIL_DISABLED)
#include <structmember.h>

#define PLACES 4096

typedef struct {
    /* Held, so that no other name can come to have its address. */
    PyObject *name;
    /* No two classes share one, nor does a class keep it through a change. 0 is none. */
    unsigned int class_version;
    /* 0 if it is no plain slot. */
    unsigned int offset;
} Place;

static inline unsigned int slot_offset(PyTypeObject *class, PyObject *name) {
    if (class->tp_getattro != PyObject_GenericGetAttr || !PyUnicode_CheckExact(name)) return 0;
    PyObject *found = _PyType_Lookup(class, name);
    if (found == NULL || !Py_IS_TYPE(found, &PyMemberDescr_Type)) return 0;
    PyMemberDef *member = ((PyMemberDescrObject *)found)->d_member;
    int is_plain = member->type == T_OBJECT_EX && (member->flags & ~READONLY) == 0;
    return is_plain && PyType_IsSubtype(class, PyDescr_TYPE(found)) ? member->offset : 0;
}

__attribute__((noinline, unused)) static PyObject *read_field(PyObject *object, PyObject *name) {
    static Place places[PLACES];
    PyTypeObject *class = Py_TYPE(object);
    unsigned int version = class->tp_version_tag;
    if (version == 0) return PyObject_GetAttr(object, name);

    Place *place = &places[(version ^ ((size_t)name >> 4)) % PLACES];
    if (place->class_version != version || place->name != name) {
        PyObject *former = place->name;
        *place = (Place){Py_NewRef(name), version, slot_offset(class, name)};
        Py_XDECREF(former);
        return PyObject_GetAttr(object, name);
    }
    PyObject *value = place->offset ? *(PyObject **)((char *)object + place->offset) : NULL;
    return value ? Py_NewRef(value) : PyObject_GetAttr(object, name);
}

#define PyObject_GetAttr read_field
#endif
